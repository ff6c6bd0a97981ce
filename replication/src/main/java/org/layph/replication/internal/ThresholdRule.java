package org.layph.replication.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.HostChoice;
import org.layph.layering.internal.Louvain;
import org.layph.layering.internal.Partition;

/**
 * The replication rule of the Layph paper: a vertex with enough edges into or out of one other community is a host.
 * Both ends of every other edge between communities become hosts too; the paper calls them entry and exit vertices.
 */
record ThresholdRule(int threshold) implements HostChoice {
    @Override
    public void chooseHosts(GraphView undirected, Partition partition) {
        int[] communityOf = partition.communityOf();
        int[] edgesTo = new int[partition.count()];
        takeOut(partition, vertex -> {
            IntArrayList communities = new IntArrayList();
            int most = 0;
            for (Adjacency lists : undirected.forward()) {
                Crossings.forEach(
                        lists,
                        vertex,
                        communityOf[vertex],
                        communityOf,
                        neighbour -> communities.add(communityOf[neighbour]));
                for (int i = 0; i < communities.size(); i++) {
                    most = Math.max(most, ++edgesTo[communities.getInt(i)]);
                }
                communities.forEach(community -> edgesTo[community] = 0);
                communities.clear();
            }
            return most >= threshold;
        });
        takeOut(partition, vertex -> Crossings.count(undirected, vertex, communityOf[vertex], communityOf) > 0);
    }

    /** Makes hosts of the matching vertices. All vertices are tested first, so their order does not matter. */
    private static void takeOut(Partition partition, IntPredicate isHost) {
        for (int vertex : Arrays.stream(partition.region()).filter(isHost).toArray()) {
            partition.communityOf()[vertex] = Louvain.OUTSIDE;
        }
    }
}

package org.layph.replication.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.HostChoice;
import org.layph.layering.internal.Louvain;
import org.layph.layering.internal.Partition;

/** Chooses a greedy vertex cover of the edges between communities, then drops the hosts that became redundant. */
final class GreedyCover implements HostChoice {
    @Override
    public void chooseHosts(GraphView undirected, Partition partition) {
        int[] communityOf = partition.communityOf();
        int[] uncovered = new int[communityOf.length];
        LongHeapPriorityQueue mostUncovered = new LongHeapPriorityQueue();
        for (int vertex : partition.region()) {
            uncovered[vertex] = Crossings.count(undirected, vertex, communityOf[vertex], communityOf);
            enqueue(mostUncovered, vertex, uncovered[vertex]);
        }
        IntArrayList hosts = new IntArrayList();
        IntArrayList homes = new IntArrayList();
        while (!mostUncovered.isEmpty()) {
            long entry = mostUncovered.dequeueLong();
            int vertex = (int) entry;
            if (-(entry >> 32) != uncovered[vertex]) {
                enqueue(mostUncovered, vertex, uncovered[vertex]);
                continue;
            }
            for (Adjacency lists : undirected.forward()) {
                Crossings.forEach(lists, vertex, communityOf[vertex], communityOf, neighbour -> uncovered[neighbour]--);
            }
            hosts.add(vertex);
            homes.add(communityOf[vertex]);
            communityOf[vertex] = Louvain.OUTSIDE;
        }
        for (int i = hosts.size() - 1; i >= 0; i--) {
            if (Crossings.count(undirected, hosts.getInt(i), homes.getInt(i), communityOf) == 0) {
                communityOf[hosts.getInt(i)] = homes.getInt(i);
            }
        }
    }

    private static void enqueue(LongHeapPriorityQueue queue, int vertex, int uncovered) {
        if (uncovered > 0) {
            queue.enqueue((long) -uncovered << 32 | vertex);
        }
    }
}

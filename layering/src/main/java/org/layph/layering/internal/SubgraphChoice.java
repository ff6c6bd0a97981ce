package org.layph.layering.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;

/** Turns a region of a graph into subgraphs: communities first, then hosts, then what is worth folding. */
final class SubgraphChoice {
    private static final String STAGE = "layering";
    private static final int STEPS = 20;
    private static final int STEPS_FOR_COMMUNITIES = 10;

    /** A community that touches more hosts than this, beyond two for each member, has no inside worth the name. */
    private static final int SPARE_PROXIES = 4096;

    private SubgraphChoice() {}

    /** Every neighbour of the region must be on the upper layer. What is in none of the subgraphs belongs there too. */
    static List<Subgraph> choose(
            GraphStore graph, int[] region, LayerOptions options, Workers workers, Monitor monitor) {
        monitor.progress(STAGE, 0, STEPS);
        Partition partition =
                Louvain.divide(graph, region, options.cap(), workers).withSmallOnesPooled(options.cap());
        options.hosts().chooseHosts(graph.view(true), partition);
        int[][] communities = partition.members();
        @Nullable Subgraph[] subgraphs = new Subgraph[communities.length];
        SubgraphReader[] readers = new SubgraphReader[workers.threads()];
        FoldingOrder[] orders = new FoldingOrder[workers.threads()];
        int slices = STEPS - STEPS_FOR_COMMUNITIES;
        for (int slice = 0; slice < slices; slice++) {
            Cancellation.check();
            monitor.progress(STAGE, STEPS_FOR_COMMUNITIES + slice, STEPS);
            int from = (int) ((long) communities.length * slice / slices);
            int to = (int) ((long) communities.length * (slice + 1) / slices);
            workers.forEach(to - from, 50L * region.length / slices, (index, worker) -> {
                if (readers[worker] == null) {
                    readers[worker] = new SubgraphReader(graph);
                    orders[worker] = new FoldingOrder();
                }
                subgraphs[from + index] = fold(communities[from + index], readers[worker], orders[worker]);
            });
        }
        monitor.progress(STAGE, STEPS, STEPS);
        List<Subgraph> chosen = new ArrayList<>();
        for (Subgraph subgraph : subgraphs) {
            if (subgraph != null) {
                chosen.add(subgraph);
            }
        }
        return chosen;
    }

    private static @Nullable Subgraph fold(int[] members, SubgraphReader reader, FoldingOrder order) {
        int maxSlots = Math.min(3 * members.length, 2 * LayerOptions.LARGEST_SUBGRAPH) + SPARE_PROXIES;
        Subgraph community = reader.read(members, maxSlots);
        int[] internal = community == null ? new int[0] : order.choose(community);
        return internal.length == 0 ? null : reader.read(internal, maxSlots);
    }
}

package org.layph.layering.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;

/** Turns a region of a graph into subgraphs: finds communities, then hosts, then the vertices to eliminate. */
final class SubgraphChoice {
    private static final String STAGE = "layering";
    private static final int STEPS = 20;
    private static final int STEPS_FOR_COMMUNITIES = 10;

    private SubgraphChoice() {}

    /**
     * Returns the elimination orders of the subgraphs. A vertex that is in no order belongs on the upper layer.
     *
     * @param allArcs the number of arcs in the whole graph, of which {@code graph} may be an excerpt
     */
    static List<int[]> choose(
            GraphStore graph, int[] region, long allArcs, LayerOptions options, Workers workers, Monitor monitor) {
        monitor.progress(STAGE, 0, STEPS);
        Optional<NestedDissection> dissection =
                options.upperLevel() ? NestedDissection.of(graph, region, options.cap(), workers) : Optional.empty();
        Partition partition = dissection
                .map(NestedDissection::partition)
                .orElseGet(() -> Louvain.divide(graph, region, allArcs, options.cap(), workers)
                        .withSmallOnesPooled(options.cap()));
        IntUnaryOperator depth = dissection
                .<IntUnaryOperator>map(found -> vertex -> found.depths()[vertex])
                .orElse(vertex -> 0);
        options.hosts().chooseHosts(graph.view(true), partition);
        int[][] communities = partition.members();
        EliminationOrder[] orders = new EliminationOrder[workers.threads()];
        int slices = STEPS - STEPS_FOR_COMMUNITIES;
        for (int slice = 0; slice < slices; slice++) {
            workers.checkCancelled();
            monitor.progress(STAGE, STEPS_FOR_COMMUNITIES + slice, STEPS);
            int from = (int) ((long) communities.length * slice / slices);
            int to = (int) ((long) communities.length * (slice + 1) / slices);
            workers.forEach(to - from, 50L * region.length / slices, (index, worker) -> {
                if (orders[worker] == null) {
                    orders[worker] = new EliminationOrder(graph, options);
                }
                communities[from + index] = orders[worker].choose(communities[from + index], depth);
            });
        }
        monitor.progress(STAGE, STEPS, STEPS);
        return Arrays.stream(communities).filter(order -> order.length > 0).toList();
    }
}

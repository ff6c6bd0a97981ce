package org.layph.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;

/** Divides a copy of the graph into subgraphs while batches go on. Later batches do not invalidate the division. */
final class BackgroundDivision {
    private final FutureTask<Division> task;
    private long waited;

    /**
     * A finished division.
     *
     * @param eliminationOrders each subgraph's internal vertices, in the order of elimination
     * @param vertexLimit the vertices from this index on are newer than the division
     * @param upperShare the share of the graph that is left on the upper layer
     * @param nanos the time that dividing took
     */
    record Division(List<int[]> eliminationOrders, int vertexLimit, double upperShare, long nanos) {}

    BackgroundDivision(GraphStore graph, LayerOptions options, int threads, Timing timing) {
        GraphStore copy = graph.copyOfStructure();
        task = new FutureTask<>(() -> divide(copy, options, threads, timing.clock()));
        timing.background().execute(task);
    }

    static Division divide(GraphStore graph, LayerOptions options, int threads, LongSupplier clock) {
        long start = clock.getAsLong();
        try (Workers workers = new Workers(threads)) {
            List<int[]> orders = workers.callCancellably(() -> Layers.divide(graph, options, workers, Monitor.SILENT));
            return new Division(orders, graph.limit(), Layers.upperShare(graph, orders), clock.getAsLong() - start);
        }
    }

    /** Waits at most {@code nanos} for the division. An interrupt ends the wait, and the interrupt flag stays set. */
    Optional<Division> await(long nanos, LongSupplier clock) throws ExecutionException {
        long start = clock.getAsLong();
        try {
            return Optional.of(task.get(nanos, TimeUnit.NANOSECONDS));
        } catch (TimeoutException unfinished) {
            return Optional.empty();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            waited += clock.getAsLong() - start;
        }
    }

    /** The nanoseconds that batches have waited for the division, which their own times already include. */
    long waited() {
        return waited;
    }

    void cancel() {
        task.cancel(true);
    }
}

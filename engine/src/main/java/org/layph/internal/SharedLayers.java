package org.layph.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;

/** The one layering that all queries of an engine use. It exists only while some do. */
public final class SharedLayers {
    private static final double SUM_BYTES_PER_ARC = 16;
    private static final double SUM_BYTES_PER_VERTEX = 90;

    /** A minimum or maximum keeps each entry at both of its ends. */
    private static final double SEARCH_BYTES_PER_ARC = 36;

    private static final double SEARCH_BYTES_PER_VERTEX = 140;
    private static final double USABLE_HEAP = 0.85;

    private final Context context;
    private final LayerOptions options;
    private final Monitor monitor;
    private final Timing timing;
    private @Nullable Layers layers;
    private @Nullable BackgroundDivision underway;
    private BackgroundDivision.@Nullable Division finished;

    SharedLayers(Context context, LayerOptions options, Monitor monitor, Timing timing) {
        this.context = context;
        this.options = options;
        this.monitor = monitor;
        this.timing = timing;
    }

    /** Null if there are none. */
    public @Nullable Layers current() {
        return layers;
    }

    /** Takes saved layers in place of building any. */
    public Layers restore(List<int[]> eliminationOrders) {
        layers = Layers.of(context.graph(), options, eliminationOrders);
        return layers;
    }

    /** An estimate for layers, one set of shortcuts and one query, once a stream has loosened their arrays. */
    double bytesNeeded(GraphView view, boolean sum) {
        return (sum ? SUM_BYTES_PER_ARC : SEARCH_BYTES_PER_ARC) * (double) view.arcs()
                + (sum ? SUM_BYTES_PER_VERTEX : SEARCH_BYTES_PER_VERTEX) * view.limit();
    }

    double bytesAvailable() {
        return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory()
                - (double) context.graph().bytes();
    }

    /**
     * Has the graph divided, beside the batches unless the engine has only one thread. Once {@link #get} need not divide it,
     * returns the share of it that is left on the upper layer.
     *
     * @param patience the nanoseconds for which this batch may wait
     * @throws ExecutionException if dividing failed in the background
     */
    OptionalDouble divide(long patience, Stopwatch clock) throws ExecutionException {
        GraphStore graph = context.graph();
        if (layers != null) {
            return OptionalDouble.of(Layers.upperShare(graph, layers.eliminationOrders()));
        }
        int spareThreads = context.workers().threads() - 1;
        if (finished == null && spareThreads == 0) {
            finished = Uninterruptible.call(() -> BackgroundDivision.divide(graph, options, 1, timing.clock()));
        } else if (finished == null) {
            // Batches that will mostly wait leave their own thread spare too.
            int threads = spareThreads + (patience > 0 ? 1 : 0);
            BackgroundDivision division =
                    underway == null ? new BackgroundDivision(graph, options, threads, timing) : underway;
            underway = division;
            finished = division.await(patience, timing.clock()).orElse(null);
            if (finished != null) {
                clock.addBackground(Math.max(0, finished.nanos() - division.waited()));
                underway = null;
            }
        }
        return finished == null ? OptionalDouble.empty() : OptionalDouble.of(finished.upperShare());
    }

    /** Builds them if there are none. */
    Layers get() {
        if (layers == null && finished != null) {
            layers = Layers.of(context.graph(), options, finished.eliminationOrders());
            layers.drift().resume(context.graph().limit() - finished.vertexLimit(), IntArrays.EMPTY_ARRAY);
            finished = null;
        } else if (layers == null) {
            layers = Layers.build(context.graph(), options, context.workers(), monitor);
        }
        return layers;
    }

    void drop() {
        layers = null;
    }

    void stopDividing() {
        if (underway != null) {
            underway.cancel();
        }
        underway = null;
        finished = null;
    }
}

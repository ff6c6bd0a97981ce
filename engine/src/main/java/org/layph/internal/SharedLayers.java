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

/** Holds the layers that all queries of an engine share. The layers exist only while a query uses them. */
public final class SharedLayers {
    private static final double SUM_BYTES_PER_ARC = 16;
    private static final double SUM_BYTES_PER_VERTEX = 90;

    /** A minimum or maximum needs more memory than a sum, since it stores each entry at both ends. */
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

    /** The layers, or null if none are built. */
    public @Nullable Layers current() {
        return layers;
    }

    /** Creates the layers from saved subgraphs, without dividing the graph. */
    public Layers restore(List<int[]> eliminationOrders) {
        layers = Layers.of(context.graph(), options, eliminationOrders);
        return layers;
    }

    /** Estimates the bytes for layers, one set of shortcuts and one query, with the slack that updates leave. */
    public double bytesNeeded(GraphView view, boolean sum) {
        return (sum ? SUM_BYTES_PER_ARC : SEARCH_BYTES_PER_ARC) * (double) view.arcs()
                + (sum ? SUM_BYTES_PER_VERTEX : SEARCH_BYTES_PER_VERTEX) * view.limit();
    }

    public double bytesAvailable() {
        return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory()
                - (double) context.graph().bytes();
    }

    /**
     * Starts or continues dividing the graph, in the background unless the engine has only one thread. Returns the
     * share of the graph that is left on the upper layer, or nothing while the division is unfinished.
     *
     * @param longestWait the nanoseconds for which this batch may wait
     * @throws ExecutionException if dividing failed in the background
     */
    OptionalDouble divide(long longestWait, Stopwatch clock) throws ExecutionException {
        GraphStore graph = context.graph();
        if (layers != null) {
            return OptionalDouble.of(Layers.upperShare(graph, layers.eliminationOrders()));
        }
        int spareThreads = context.workers().threads() - 1;
        if (finished == null && spareThreads == 0) {
            finished = Uninterruptible.call(() -> BackgroundDivision.divide(graph, options, 1, timing.clock()));
        } else if (finished == null) {
            // A batch that waits for the division leaves its own thread idle, so the division may use one more.
            int threads = spareThreads + (longestWait > 0 ? 1 : 0);
            BackgroundDivision division =
                    underway == null ? new BackgroundDivision(graph, options, threads, timing) : underway;
            underway = division;
            finished = division.await(longestWait, timing.clock()).orElse(null);
            if (finished != null) {
                clock.addBackground(Math.max(0, finished.nanos() - division.waited()));
                underway = null;
            }
        }
        return finished == null ? OptionalDouble.empty() : OptionalDouble.of(finished.upperShare());
    }

    /** Returns the layers, and builds them first if there are none. */
    public Layers get() {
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

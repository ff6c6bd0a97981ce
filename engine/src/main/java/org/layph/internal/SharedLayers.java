package org.layph.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;

/** The one layering that all queries of an engine use. It exists only while some do. */
public final class SharedLayers {
    private static final double BYTES_PER_ARC = 22;
    private static final double BYTES_PER_VERTEX = 90;
    private static final double USABLE_HEAP = 0.85;

    private final Context context;
    private final LayerOptions options;
    private final Monitor monitor;
    private @Nullable Layers layers;

    SharedLayers(Context context, LayerOptions options, Monitor monitor) {
        this.context = context;
        this.options = options;
        this.monitor = monitor;
    }

    /** Null if there are none. */
    public @Nullable Layers current() {
        return layers;
    }

    /** Takes saved layers in place of building any. */
    public Layers restore(List<int[]> foldingOrders) {
        layers = Layers.of(context.graph(), options, foldingOrders);
        return layers;
    }

    /** An estimate for layers, one set of shortcuts and one query, once a stream has loosened their arrays. */
    double bytesNeeded(GraphView view) {
        return BYTES_PER_ARC * (double) view.arcs() + BYTES_PER_VERTEX * view.limit();
    }

    double bytesAvailable() {
        return USABLE_HEAP * (double) Runtime.getRuntime().maxMemory()
                - (double) context.graph().bytes();
    }

    /** Builds them if there are none. */
    Layers get() {
        if (layers == null) {
            layers = Layers.build(context.graph(), options, context.workers(), monitor);
        }
        return layers;
    }

    void drop() {
        layers = null;
    }
}

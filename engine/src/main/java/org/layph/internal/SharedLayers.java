package org.layph.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;

/** The one layering that all queries of an engine use. It exists only while some do. */
public final class SharedLayers {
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

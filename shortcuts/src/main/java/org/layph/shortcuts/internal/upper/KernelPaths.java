package org.layph.shortcuts.internal.upper;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;
import org.layph.program.Trimming;

/** The flat kernel on an upper layer that is not layered again. */
record KernelPaths(UpperLayer layer, PathKernel kernel) implements HostPaths {
    KernelPaths(UpperLayer layer, Seeds seeds, Trimming trimming) {
        this(layer, Kernels.paths(layer.algebra(), layer.algebra().kind(), layer, seeds, trimming));
    }

    @Override
    public void start(@Nullable IntToDoubleFunction values) {
        if (values == null) {
            kernel.compute();
        } else {
            kernel.adopt(values);
        }
    }

    @Override
    public void begin() {
        kernel.begin();
    }

    @Override
    public void grow() {
        kernel.grow();
    }

    @Override
    public void seedChanged(int host) {
        kernel.seedChanged(host);
    }

    @Override
    public void settle(IntConsumer changed) {
        kernel.edgesChanged(layer.changes());
        kernel.settle();
        kernel.log().forEach((host, oldKey) -> changed.accept(host));
    }

    @Override
    public double value(int host) {
        return kernel.value(host);
    }

    @Override
    public void forEachOldValue(Values.OldValues visitor) {
        kernel.forEachOldValue(visitor);
    }

    @Override
    public Effort effort() {
        return kernel.effort();
    }

    @Override
    public long bytes() {
        return kernel.bytes();
    }
}

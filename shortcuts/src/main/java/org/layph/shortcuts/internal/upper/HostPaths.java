package org.layph.shortcuts.internal.upper;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Values;

/** What computes the hosts' values of a minimum or maximum from their seeds: a flat kernel, or a query on the next level. */
public interface HostPaths {
    /** Computes from scratch, or from values by host that are near the result. */
    void start(@Nullable IntToDoubleFunction values);

    /** Forgets the old values and the effort. */
    void begin();

    /** Makes room for the hosts that the layer has added. */
    void grow();

    void seedChanged(int host);

    /** Follows the layer's changes and the changed seeds, and visits at least the hosts whose values have changed. */
    void settle(IntConsumer changed);

    double value(int host);

    /** Visits at least the hosts whose values have changed since {@link #begin}. */
    void forEachOldValue(Values.OldValues visitor);

    Effort effort();

    long bytes();
}

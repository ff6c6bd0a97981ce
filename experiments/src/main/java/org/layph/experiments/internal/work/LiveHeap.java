package org.layph.experiments.internal.work;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/** Measures memory by collecting the garbage first. */
public final class LiveHeap {
    private LiveHeap() {}

    /** Comes before timing. Else one batch of one side would pay, up to a second, for moving all that was just built. */
    public static void settle() {
        ManagementFactory.getMemoryMXBean().gc();
    }

    public static long bytes() {
        settle();
        // Read as the collection left them: afterwards the figure jumps by whole allocation buffers.
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(pool -> pool.getCollectionUsage() == null ? pool.getUsage() : pool.getCollectionUsage())
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }

    public static double megabytes(long bytes) {
        return (double) bytes / 1e6;
    }
}

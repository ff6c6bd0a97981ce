package org.layph.experiments.internal.work;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/** Measures memory by collecting the garbage first. */
public final class LiveHeap {
    private LiveHeap() {}

    /** Collects garbage before timing. Otherwise one batch would pay up to a second for moving newly built objects. */
    public static void settle() {
        ManagementFactory.getMemoryMXBean().gc();
    }

    public static long bytes() {
        settle();
        // The usage is read as of the last collection, since the current usage jumps by whole allocation buffers.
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

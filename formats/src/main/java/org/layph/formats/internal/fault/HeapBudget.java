package org.layph.formats.internal.fault;

/** Estimates the heap that loading takes, so that a hopeless load ends at once with the setting that would do. */
public final class HeapBudget {
    private static final long MEGABYTE = 1 << 20;
    private static final int BYTES_PER_VERTEX = 48;

    /** Room for the collector, the layers and a query, as a multiple of the loaded graph. */
    private static final int HEADROOM = 3;

    private HeapBudget() {}

    /** Refuses only what cannot fit: the estimate is a lower bound. */
    public static void require(String subject, long vertices, long edges, boolean weighted) {
        double needed = bytes(vertices, edges, weighted);
        if (needed > Runtime.getRuntime().maxMemory()) {
            String size = (vertices > 0 ? vertices + " vertices and " : "") + edges + " edges";
            throw tooSmall(subject + ": " + size + " need at least " + (long) (needed / MEGABYTE) + " MB", needed);
        }
    }

    /** For a number of edges that was extrapolated, and may be too high by the given factor. */
    public static void requireRoughly(String subject, long edges, int factor, boolean weighted) {
        double needed = bytes(0, edges, weighted);
        if (needed / factor > Runtime.getRuntime().maxMemory()) {
            throw tooSmall(
                    subject + ": its size suggests " + edges / 1_000_000 + " million edges, which need about "
                            + (long) (needed / MEGABYTE) + " MB",
                    needed);
        }
    }

    /** For a heap that ran out after this share of the input, which is NaN if unknown. */
    public static HeapFault exhausted(String subject, double share) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        return tooSmall(subject + ": out of memory while loading", share > 0 ? heap / Math.min(1, share) : 2 * heap);
    }

    private static double bytes(long vertices, long edges, boolean weighted) {
        return (double) vertices * BYTES_PER_VERTEX + (double) edges * (weighted ? 24 : 12);
    }

    private static HeapFault tooSmall(String problem, double needed) {
        long megabytes = (long) Math.ceil(needed * HEADROOM / MEGABYTE / 64) * 64;
        String setting = megabytes < 2048 ? megabytes + "m" : (megabytes + 1023) / 1024 + "g";
        return new HeapFault(problem + ", and the Java heap has "
                + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB; set JAVA_OPTS=-Xmx" + setting);
    }
}

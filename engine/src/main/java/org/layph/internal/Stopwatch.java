package org.layph.internal;

import org.layph.Phase;

/** Divides all the time since its creation among phases. */
public final class Stopwatch {
    private static final int PHASES = Phase.values().length;

    private final long[] nanos = new long[PHASES];
    private final long start = System.nanoTime();
    private long last = start;

    /** Gives the phase the time since the last lap. */
    @SuppressWarnings("EnumOrdinal")
    public void lap(Phase phase) {
        long now = System.nanoTime();
        nanos[phase.ordinal()] += now - last;
        last = now;
    }

    @SuppressWarnings("EnumOrdinal")
    public long nanos(Phase phase) {
        return nanos[phase.ordinal()];
    }

    /** Up to the last lap. */
    public long total() {
        return last - start;
    }
}

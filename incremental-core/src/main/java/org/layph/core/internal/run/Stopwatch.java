package org.layph.core.internal.run;

import java.util.function.LongSupplier;

/** Divides all the time since its creation among phases. */
public final class Stopwatch {
    private static final int PHASES = BatchPhase.values().length;

    private final long[] nanos = new long[PHASES];
    private final LongSupplier clock;
    private long start;
    private long last;
    private long background;

    public Stopwatch() {
        this(System::nanoTime);
    }

    public Stopwatch(LongSupplier clock) {
        this.clock = clock;
        start = clock.getAsLong();
        last = start;
    }

    /** Adds the time since the last lap to the phase. */
    @SuppressWarnings("EnumOrdinal")
    public void lap(BatchPhase phase) {
        long now = clock.getAsLong();
        nanos[phase.ordinal()] += now - last;
        last = now;
    }

    @SuppressWarnings("EnumOrdinal")
    public long nanos(BatchPhase phase) {
        return nanos[phase.ordinal()];
    }

    /** Leaves the time since the last lap out. */
    public void resume() {
        long now = clock.getAsLong();
        start += now - last;
        last = now;
    }

    public long start() {
        return start;
    }

    /** The nanoseconds from the start to the last lap. */
    public long total() {
        return last - start;
    }

    /** The time that went into layers and shortcuts, up to the last lap. */
    public long upkeep() {
        return nanos(BatchPhase.UPDATE) + nanos(BatchPhase.LAYERING);
    }

    /** The time spent on background work, which belongs to no phase. */
    public long background() {
        return background;
    }

    public void addBackground(long more) {
        background += more;
    }
}

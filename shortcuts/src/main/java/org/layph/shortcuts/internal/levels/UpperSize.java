package org.layph.shortcuts.internal.levels;

import org.layph.shortcuts.internal.elimination.Shortcuts;

/** The size of an upper layer, in arcs, by which the levels above it are chosen. */
public record UpperSize(long size) {
    /** A vertex adds as much to the size as this many arcs do. */
    private static final int VERTEX_SIZE = 12;

    /** A level pays if it leaves at most this share of its graph's size. */
    private static final double PAYING_SHARE = 0.9;

    private static final double MOST_GROWTH = 1.5;
    private static final int GROWTH_SLACK = 2000;

    public static UpperSize of(Shortcuts shortcuts) {
        return new UpperSize(shortcuts.upper().edges()
                + (long) VERTEX_SIZE * shortcuts.upper().limit());
    }

    /** Whether a level pays that reduces a layer of this size to the upper layer of these shortcuts. */
    boolean isReducedBy(Shortcuts above) {
        return (double) of(above).size <= PAYING_SHARE * (double) size;
    }

    /** Whether the upper layer has grown so far beyond this size that the levels above it must be chosen again. */
    public boolean isOutgrownBy(Shortcuts now) {
        return (double) of(now).size > MOST_GROWTH * (double) size + GROWTH_SLACK;
    }
}

package org.layph.shortcuts.internal.routes;

/** A slot of one fold of one level, packed into a long. */
final class Place {
    static final long NONE = -1;

    private static final int FOLD_SHIFT = 16;
    private static final int LEVEL_SHIFT = 48;

    private Place() {}

    /** The place of a fold's slot 0. Adding a slot gives that slot's place. */
    static long of(int level, int fold) {
        return (long) level << LEVEL_SHIFT | (long) fold << FOLD_SHIFT;
    }

    static int level(long place) {
        return (int) (place >>> LEVEL_SHIFT);
    }

    static int fold(long place) {
        return (int) (place >>> FOLD_SHIFT);
    }

    static int slot(long place) {
        return (char) place;
    }
}

package org.layph.core.internal.store;

/** How the weights of a list are stored. Each width can hold every weight that an earlier width can. */
enum Width {
    /** Every weight is 1. */
    NONE(0),
    FLOAT(1),
    DOUBLE(2);

    static final int COUNT = 3;

    final int rank;

    Width(int rank) {
        this.rank = rank;
    }

    /** The narrowest width that holds the weight exactly. */
    static Width of(double weight) {
        if (weight == 1) {
            return NONE;
        }
        return (float) weight == weight ? FLOAT : DOUBLE;
    }

    Width max(Width other) {
        return rank < other.rank ? other : this;
    }
}

package org.layph.snapshots.internal.paths;

/**
 * The lanes of one search: a range of snapshots, which may be empty. A search starts from one of the two bounds, and can
 * find the other in a lane that comes before the snapshots.
 */
record LaneRange(int from, int to, boolean withBound) {
    int firstLane() {
        return withBound ? 1 : 0;
    }

    long all() {
        return -1L >>> (Long.SIZE - (to - from) - firstLane());
    }

    /** The lanes of an edge or a vertex that varies, given a bit for each snapshot of the range that holds it. */
    long ofVarying(long snapshots, boolean boundIsUnion) {
        return withBound ? snapshots << 1 | (boundIsUnion ? 1 : 0) : snapshots;
    }
}

package org.layph.snapshots.internal.history;

/** The value of each vertex in each snapshot. What it gives for a snapshot that lacks the vertex means nothing. */
public interface Histories {
    double value(int vertex, int snapshot);

    /** Writes the vertex's value in each snapshot. */
    void fill(int vertex, double[] history);

    /** Ascending, at least the vertices whose values differ between snapshots. Any other is stored as one value. */
    int[] mayVary();

    long bytes();
}

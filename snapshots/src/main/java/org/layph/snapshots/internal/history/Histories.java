package org.layph.snapshots.internal.history;

/** The value of each vertex in each snapshot. The value is undefined where a snapshot lacks the vertex. */
public interface Histories {
    double value(int vertex, int snapshot);

    /** Writes the vertex's value in each snapshot. */
    void fill(int vertex, double[] history);

    /** A sorted superset of the vertices whose values differ between snapshots. Other vertices store one value. */
    int[] mayVary();

    /** The sorted vertices whose values do differ. */
    int[] varying();

    long bytes();
}

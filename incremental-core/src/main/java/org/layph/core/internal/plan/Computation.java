package org.layph.core.internal.plan;

import org.layph.core.internal.store.GraphDelta;

/**
 * One query's values, kept current by some policy. Values are raw: normalization is the reader's job. Writing methods
 * are called by one thread at a time, and reading methods by any number while nothing writes. After a method has thrown,
 * the computation is discarded.
 */
public interface Computation {
    /** Computes from scratch on the graph as it is now; also used for every batch in restart mode. */
    void compute();

    /** Catches up with the batch that the graph has just applied. */
    void update(GraphDelta delta);

    /** The value of a living vertex; the first component if values are vectors. */
    double value(int vertex);

    /** A copy of all components of a living vertex's value. */
    default double[] vector(int vertex) {
        return new double[] {value(vertex)};
    }

    /** The sum of {@link #value} over living vertices. Called after each batch, but only if the program is normalized by it. */
    double sum();

    /**
     * Visits, once each, at least the vertices that lived before the last {@link #update} and whose value it changed or
     * that it removed. For a vector the old value is the first component, and only vertices of which some component
     * changed are visited.
     */
    void forEachOldValue(OldValues visitor);

    /** What the last {@link #compute} or {@link #update} did. */
    Effort effort();

    /** An estimate of the memory that the policy holds. */
    long bytes();

    /** Receives vertices with the value that they had before a batch. */
    @FunctionalInterface
    interface OldValues {
        void visit(int vertex, double oldValue);
    }
}

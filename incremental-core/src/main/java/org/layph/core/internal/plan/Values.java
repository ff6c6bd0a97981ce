package org.layph.core.internal.plan;

import org.layph.core.internal.store.GraphStore;

/** Read access to a query's raw values, and to the changes that the last batch made to them. */
public interface Values {
    /** The value of a living vertex; the first component if values are vectors. */
    double value(int vertex);

    /** A copy of all components of a living vertex's value. */
    default double[] vector(int vertex) {
        return new double[] {value(vertex)};
    }

    /** The sum of {@link #value} over living vertices. It is read after each batch if the program normalizes by sum. */
    double sum();

    /**
     * Visits, once each, the vertices that existed before the last batch and that the batch changed or removed.
     * Unchanged vertices may be visited too, unless the values are vectors. The old value of a vector is its first
     * component.
     */
    void forEachOldValue(OldValues visitor);

    /** Gives a replica the new values of at least the vertices that {@link #forEachOldValue} visits. */
    default void copyChanges(ValueReplica replica, GraphStore graph) {
        forEachOldValue((vertex, old) -> replica.copy(this, graph, vertex));
    }

    /** The work of the last computation or batch. */
    Effort effort();

    /** An estimate of the memory that the policy holds. */
    long bytes();

    /** Receives vertices with the value that they had before a batch. */
    @FunctionalInterface
    interface OldValues {
        void visit(int vertex, double oldValue);
    }
}

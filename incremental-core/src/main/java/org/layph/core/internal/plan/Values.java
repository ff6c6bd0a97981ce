package org.layph.core.internal.plan;

/** The reading side of a query: its raw values, and what the last batch did to them. */
public interface Values {
    /** The value of a living vertex; the first component if values are vectors. */
    double value(int vertex);

    /** A copy of all components of a living vertex's value. */
    default double[] vector(int vertex) {
        return new double[] {value(vertex)};
    }

    /** The sum of {@link #value} over living vertices. Called after each batch, but only if the program is normalized by it. */
    double sum();

    /**
     * Visits, once each, at least the vertices that lived before the last batch and whose value it changed or
     * that it removed. For a vector the old value is the first component, and only vertices of which some component
     * changed are visited.
     */
    void forEachOldValue(OldValues visitor);

    /** What the last computation or batch did. */
    Effort effort();

    /** An estimate of the memory that the policy holds. */
    long bytes();

    /** Receives vertices with the value that they had before a batch. */
    @FunctionalInterface
    interface OldValues {
        void visit(int vertex, double oldValue);
    }
}

package org.layph.program;

import java.util.Optional;

/**
 * An algorithm that an engine can keep current. Implement one of its sub-interfaces, such as {@link VertexProgram}.
 *
 * <p>A program must be a pure function of its arguments and its final fields: the engine calls it from several threads,
 * in any order and as often as it likes.
 */
public interface Program {
    /** Returns the name that notices and errors use. */
    default String name() {
        String simple = getClass().getSimpleName();
        return simple.isEmpty() ? getClass().getName() : simple;
    }

    /** Returns whether messages travel against the direction of edges too. */
    default boolean ignoresDirection() {
        return false;
    }

    /**
     * Returns whether messages travel from the target of each edge to its source, and not the other way. It has no
     * effect on a program that ignores direction. {@link Algorithms#reversed(VertexProgram)} turns any program round.
     */
    default boolean followsEdgesBackwards() {
        return false;
    }

    /** Returns the weights that this program accepts. A graph or a batch with another weight is refused. */
    default WeightRange weights() {
        return WeightRange.ANY;
    }

    /** Returns whether each value is some vertex's {@link Vertex#label()}, and is to be shown as that vertex's id. */
    default boolean valuesAreLabels() {
        return false;
    }

    /**
     * Returns the policy to run under, or nothing to get the cheapest that can be proved safe. A declaration that the
     * proof refutes is an error; one that can be neither proved nor refuted is taken on trust.
     */
    default Optional<Policy> declaredPolicy() {
        return Optional.empty();
    }
}

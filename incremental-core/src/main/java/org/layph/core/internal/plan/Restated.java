package org.layph.core.internal.plan;

import java.io.Serializable;
import org.layph.program.Edge;
import org.layph.program.Normalization;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/**
 * A program as {@link Seeding} restates it. A vertex whose start is not covered by the proof keeps its own initial value
 * and message, which the kernels then refuse.
 */
record Restated(VertexProgram program, double sentinel, boolean fromValues) implements VertexProgram, Serializable {
    @Override
    public double initialValue(Vertex vertex) {
        double seed = seed(vertex);
        return Double.isNaN(seed) ? program.initialValue(vertex) : seed;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        double seed = seed(vertex);
        return Double.isNaN(seed) ? program.initialMessage(vertex) : seed;
    }

    /** The vertex's value after the first round, or NaN if that value is not what its neighbours hear of. */
    private double seed(Vertex vertex) {
        double message = program.initialMessage(vertex);
        double initial = program.initialValue(vertex);
        double value = program.update(initial, message);
        boolean heard = NoMessage.is(program, program.noMessage(), message) ? value == sentinel : fromValues;
        return !Double.isNaN(initial) && !Double.isNaN(message) && (value == message || heard) ? value : Double.NaN;
    }

    @Override
    public double noMessage() {
        return Double.isNaN(sentinel) ? program.noMessage() : sentinel;
    }

    @Override
    public double aggregate(double first, double second) {
        return program.aggregate(first, second);
    }

    @Override
    public double update(double value, double message) {
        return program.update(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return program.generate(value, message, edge);
    }

    @Override
    public Normalization normalization() {
        return program.normalization();
    }

    @Override
    public String name() {
        return program.name();
    }

    @Override
    public boolean ignoresDirection() {
        return program.ignoresDirection();
    }

    @Override
    public boolean followsEdgesBackwards() {
        return program.followsEdgesBackwards();
    }

    @Override
    public WeightRange weights() {
        return program.weights();
    }

    @Override
    public boolean valuesAreLabels() {
        return program.valuesAreLabels();
    }
}

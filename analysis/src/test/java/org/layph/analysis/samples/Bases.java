package org.layph.analysis.samples;

import org.layph.graph.VertexId;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** The parts that most sample programs share, so that each shows only what is special about it. */
public final class Bases {
    /** The source of every sample that has one. */
    public static final VertexId SOURCE = VertexId.of(0);

    private Bases() {}

    /** A sum to which every vertex gives 1. */
    public interface Sum extends VertexProgram {
        @Override
        default double initialValue(Vertex vertex) {
            return 0;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return 1;
        }

        @Override
        default double aggregate(double first, double second) {
            return Double.sum(first, second);
        }

        @Override
        default double update(double value, double message) {
            return aggregate(value, message);
        }
    }

    /** A minimum that starts with 0 at the source. */
    public interface Least extends VertexProgram {
        @Override
        default double initialValue(Vertex vertex) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return vertex.is(SOURCE) ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        default double aggregate(double first, double second) {
            return first < second ? first : second;
        }

        @Override
        default double update(double value, double message) {
            return aggregate(value, message);
        }
    }

    /** A maximum that starts with 1 at the source. */
    public abstract static class Greatest implements VertexProgram {
        @Override
        public double initialValue(Vertex vertex) {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(SOURCE) ? 1 : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double aggregate(double first, double second) {
            return Double.max(first, second);
        }

        @Override
        public double update(double value, double message) {
            if (Double.compare(message, value) > 0) {
                return message;
            }
            return value;
        }
    }
}

package org.layph.snapshots;

import java.util.Optional;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/** Programs as users would write them. */
final class Programs {
    private Programs() {}

    /** The least of something that is 0 at the source. */
    interface Least extends VertexProgram {
        VertexId source();

        @Override
        default double initialValue(Vertex vertex) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return vertex.is(source()) ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        default double aggregate(double first, double second) {
            return Math.min(first, second);
        }

        @Override
        default double update(double value, double message) {
            return Math.min(value, message);
        }
    }

    /** Declares nothing, so its policy has to be proved. */
    record Toll(VertexId source) implements Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + edge.weight() + 0.5;
        }

        @Override
        public WeightRange weights() {
            return WeightRange.atLeast(0);
        }
    }

    /** Shortest paths that accept negative weights. */
    record Signed(VertexId source) implements Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + edge.weight();
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(Policy.MP);
        }
    }

    /** Shortest paths that run round by round. */
    record InRounds(VertexId source) implements Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + edge.weight();
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(Policy.ME);
        }
    }

    /** Leaving a vertex costs its out-degree, so one more edge can make a value worse. */
    record Crowded(VertexId source) implements Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + edge.outDegree();
        }
    }

    /** Hops from anywhere, where each vertex starts with a fraction of its own. */
    record HeadStart() implements Least {
        @Override
        public VertexId source() {
            return VertexId.of(0);
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return Math.floorMod(vertex.id().toString().hashCode(), 23) * 0.375;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message + 1;
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(Policy.MP);
        }
    }
}

package org.layph;

import java.util.Optional;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Programs as users would write them. Unless one says otherwise, sums start everywhere and the others at vertex 0. */
final class OwnPrograms {
    private static final VertexId SOURCE = VertexId.of(0);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private OwnPrograms() {}

    interface Sum extends VertexProgram {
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
            return first + second;
        }

        @Override
        default double update(double value, double message) {
            return value + message;
        }

        @Override
        default double generate(double value, double message, Edge edge) {
            return 0.5 * message / edge.outDegree();
        }
    }

    interface Minimum extends VertexProgram {
        @Override
        default double initialValue(Vertex vertex) {
            return INFINITY;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return vertex.is(SOURCE) ? 0 : INFINITY;
        }

        @Override
        default double aggregate(double first, double second) {
            return Math.min(first, second);
        }

        @Override
        default double update(double value, double message) {
            return Math.min(value, message);
        }

        @Override
        default double generate(double value, double message, Edge edge) {
            return message + edge.weight();
        }
    }

    interface Maximum extends VertexProgram {
        @Override
        default double initialValue(Vertex vertex) {
            return -INFINITY;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return vertex.is(SOURCE) ? 100 : -INFINITY;
        }

        @Override
        default double aggregate(double first, double second) {
            return first > second ? first : second;
        }

        @Override
        default double update(double value, double message) {
            return Math.max(value, message);
        }
    }

    record DeclaredDistance(Policy policy) implements Minimum {
        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(policy);
        }
    }

    record DeclaredRank(Policy policy) implements Sum {
        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(policy);
        }
    }

    record Average() implements Sum {
        @Override
        public double aggregate(double first, double second) {
            return (first + second) / 2;
        }
    }

    record CappedSum() implements Sum {
        @Override
        public double aggregate(double first, double second) {
            return Math.min(first + second, 0.4);
        }
    }

    record CappedValue() implements Sum {
        @Override
        public double update(double value, double message) {
            return Math.min(value + message, 1.8125);
        }
    }

    record Saturating() implements Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.5 * Math.tanh(message) / edge.outDegree();
        }
    }

    record NotMonotone() implements Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.abs(message - 5) + edge.weight();
        }
    }

    record BothWays() implements Sum {
        @Override
        public boolean ignoresDirection() {
            return true;
        }
    }

    record Inhibiting() implements Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return -0.6 * message / edge.outDegree();
        }
    }

    record SignedWeights() implements Sum {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label() % 3 - 1;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.2 * message * edge.weight() / edge.outDegree();
        }
    }

    record Uphill() implements Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return (edge.sender().label() < edge.receiver().label() ? 0.07 : 0.01) * message;
        }
    }

    record UphillShares() implements Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return (edge.sender().label() < edge.receiver().label() ? 0.7 : 0.1) * message / edge.outDegree();
        }
    }

    record Endowed() implements Sum {
        @Override
        public double initialValue(Vertex vertex) {
            return vertex.label();
        }
    }

    record WithinReach() implements Minimum {
        @Override
        public double initialValue(Vertex vertex) {
            return 2 + vertex.label() % 4;
        }
    }

    record HubToll() implements Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + edge.outDegree();
        }
    }

    record ClosedTown() implements Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return edge.receiver().is(SOURCE) || edge.sender().label() == 5 ? INFINITY : message + edge.weight();
        }
    }

    /** Many steps are negative, but no cycle is. */
    record Downhill() implements Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message
                    + edge.weight()
                    + edge.sender().label()
                    - edge.receiver().label();
        }
    }

    record LeastSeen() implements Minimum {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(SOURCE) ? 9 : INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.min(message, edge.weight());
        }
    }

    record LeastNearby() implements Minimum {
        @Override
        public double initialMessage(Vertex vertex) {
            return 1 + vertex.label();
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.min(message, 10 * edge.weight() + 5);
        }
    }

    record Fuel() implements Maximum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message - edge.weight();
        }
    }

    record Nearest() implements Minimum {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label() % 7 == 0 ? -vertex.label() : INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return value + 2 * edge.weight();
        }

        @Override
        public boolean ignoresDirection() {
            return true;
        }
    }
}

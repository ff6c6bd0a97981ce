package org.layph;

import org.layph.program.Edge;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Programs whose aggregate is no sum, minimum or maximum. Those that would circle for ever send only to greater ids. */
final class AggregatePrograms {
    private AggregatePrograms() {}

    static boolean isUphill(Edge edge) {
        return edge.sender().label() < edge.receiver().label();
    }

    interface Accumulating extends VertexProgram {
        @Override
        default double update(double value, double message) {
            return aggregate(value, message);
        }
    }

    interface Product extends Accumulating {
        @Override
        default double initialValue(Vertex vertex) {
            return 1;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return 0.7 + vertex.label() % 4 / 5;
        }

        @Override
        default double aggregate(double first, double second) {
            return first * second;
        }
    }

    /** PageRank in the exponent. */
    record GeometricRank() implements Product {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.pow(message, 0.4 / edge.outDegree());
        }
    }

    /** The given message starts at vertex 3, and -2 or 0.5 at every other. */
    record PathProduct(double third) implements Product {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label() == 3 ? third : vertex.label() % 2 == 0 ? -2 : 0.5;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return isUphill(edge) && edge.weight() > 1 ? message : 1;
        }
    }

    /** An edge of weight 0 sends 0, which has no inverse. */
    record WeightProduct() implements Product {
        @Override
        public double update(double value, double message) {
            return message / (1 + message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return isUphill(edge) ? value * edge.weight() : 1;
        }
    }

    /** The chance that any of several independent causes strikes. */
    record NoisyOr() implements Accumulating {
        @Override
        public double initialValue(Vertex vertex) {
            return 0;
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return 0.25;
        }

        @Override
        public double aggregate(double first, double second) {
            return 1 - (1 - first) * (1 - second);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return isUphill(edge) ? message * edge.weight() / 3 : 0;
        }
    }

    interface ExclusiveOr extends Accumulating {
        @Override
        default double initialValue(Vertex vertex) {
            return 0;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return 1e15 + 977 * vertex.label();
        }

        @Override
        default double aggregate(double first, double second) {
            return (double) ((long) first ^ (long) second);
        }
    }

    record Shifted() implements ExclusiveOr {
        @Override
        public double generate(double value, double message, Edge edge) {
            return (double) (((long) message >> 5) & ~(long) edge.weight());
        }
    }

    /** Whether the number of paths from vertex 0 is odd. */
    record Parity() implements ExclusiveOr {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label() == 0 ? 1 : 0;
        }

        @Override
        public double aggregate(double first, double second) {
            return (int) first ^ (int) second;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message;
        }
    }

    /** Fractions are lost in the aggregate, and so cannot be cancelled. */
    record Checksum() implements ExclusiveOr {
        @Override
        public double generate(double value, double message, Edge edge) {
            return isUphill(edge) ? value % 1000 + edge.weight() / 2 : 0;
        }
    }

    interface NearestToZero extends Accumulating {
        @Override
        default double initialValue(Vertex vertex) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        default double initialMessage(Vertex vertex) {
            return vertex.label() == 0 ? 1.25 : vertex.label() == 11 ? -1.5 : Double.POSITIVE_INFINITY;
        }

        @Override
        default double aggregate(double first, double second) {
            return Math.abs(first) <= Math.abs(second) ? first : second;
        }
    }

    /** The distance to the nearer of two sources, with the sign of that source. */
    record SignedDistance(boolean tollByDegree) implements NearestToZero {
        @Override
        public double generate(double value, double message, Edge edge) {
            double length = tollByDegree ? edge.outDegree() : edge.weight();
            return message < 0 ? message - length : message + length;
        }
    }

    /** An edge may bring a message nearer to zero, though no cycle does. */
    record Scaled() implements NearestToZero {
        @Override
        public double generate(double value, double message, Edge edge) {
            return isUphill(edge) ? -message / (edge.weight() > 1 ? 2 : 1) : Double.POSITIVE_INFINITY;
        }
    }

    /** The value with the least last digit that reaches a vertex. */
    record ByKey() implements Accumulating {
        @Override
        public double initialValue(Vertex vertex) {
            return vertex.label();
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return 1009;
        }

        @Override
        public double aggregate(double first, double second) {
            return first % 10 == second % 10 ? Math.min(first, second) : first % 10 < second % 10 ? first : second;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return value;
        }
    }

    /** Multiplies the senders' features, in one round. */
    record FeatureProduct() implements RoundProgram {
        @Override
        public int rounds() {
            return 1;
        }

        @Override
        public double[] initialValue(Vertex vertex, double[] features) {
            return features.length == 0 ? new double[] {1, 1} : features;
        }

        @Override
        public double aggregate(double first, double second) {
            return first * second;
        }

        @Override
        public double[] update(int round, double[] value, double[] aggregate, int count) {
            return aggregate;
        }
    }
}

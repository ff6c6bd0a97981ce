package org.layph.analysis.samples;

import java.util.Map;
import org.layph.graph.VertexId;
import org.layph.program.Edge;

/** Programs that a user might write, whose aggregate is a sum or looks like one. */
public final class Sums {
    private Sums() {}

    public record Rank(double damping) implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return share(damping * message, edge);
        }

        private static double share(double amount, Edge edge) {
            return amount / edge.outDegree();
        }
    }

    /** Its coefficient is a number that no double holds. */
    public record Third() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.1 * message / 3;
        }
    }

    public record SmoothedRank() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message / (edge.outDegree() + 1);
        }
    }

    public record RootRank() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.1 * message * edge.weight() / Math.sqrt(edge.outDegree());
        }
    }

    /** Divides by zero where a vertex's weights sum to it. */
    public record UnguardedRank() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.85 * message * edge.weight() / edge.outWeight();
        }
    }

    public record Absorbing(VertexId sink) implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return edge.receiver().is(sink) ? 0 : 0.01 * message;
        }
    }

    public record AbsorbingRank(VertexId sink) implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return edge.receiver().id().equals(sink) ? 0 : 0.8 * message / edge.outDegree();
        }
    }

    public record Trust(Map<VertexId, Double> trust) implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message * trust.getOrDefault(edge.sender().id(), 0.01);
        }
    }

    public record Entangled() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.5 * message / (Math.abs(edge.weight()) + edge.outDegree());
        }
    }

    public record Squared() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.25 * message * message / edge.outDegree();
        }
    }

    public record Saturating() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.tanh(message) / 2 / edge.outDegree();
        }
    }

    public record Affine() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.5 * message / edge.outDegree() + 0.01;
        }
    }

    /** Linear on every small number. */
    public record CappedMessage() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.min(message, 1e6) / 2 / edge.outDegree();
        }
    }

    public record FromValue() implements Bases.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return value / 2 / edge.outDegree();
        }
    }

    public record Average() implements Bases.Sum {
        @Override
        public double aggregate(double first, double second) {
            return (first + second) / 2;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message / 2;
        }
    }

    public record CappedSum(double cap) implements Bases.Sum {
        @Override
        public double aggregate(double first, double second) {
            return Math.min(first + second, cap);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message / 2 / edge.outDegree();
        }
    }

    public static final class Tunable implements Bases.Sum {
        private double damping = 0.85;

        public void damp(double newDamping) {
            damping = newDamping;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return damping * message / edge.outDegree();
        }
    }
}

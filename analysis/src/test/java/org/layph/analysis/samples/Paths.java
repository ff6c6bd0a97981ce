package org.layph.analysis.samples;

import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;

/** Programs that a user might write, whose aggregate is a minimum or maximum. */
public final class Paths {
    private Paths() {}

    /** Reads the value, as the SSSP of the Ingress paper does. */
    public record Distance(long source) implements Bases.Least {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label() == source ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return value + edge.weight();
        }
    }

    public record Toll(int toll) implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            if (Double.isInfinite(message)) {
                return message;
            }
            return message + Math.abs(edge.weight()) + toll * 3 / 2;
        }
    }

    public record Avoiding(Set<VertexId> closed) implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return closed.contains(edge.receiver().id()) ? Double.POSITIVE_INFINITY : message + edge.weight();
        }
    }

    public record Congested() implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + Math.log(edge.outDegree());
        }
    }

    /** Monotone, but no one operation replays it. */
    public record Interest() implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return 1.5 * message + edge.weight();
        }
    }

    public record Timetable() implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.ceil(message) + edge.weight();
        }
    }

    public record WithinRadius(double radius) implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            double distance = message + edge.weight();
            return distance > radius ? Double.POSITIVE_INFINITY : distance;
        }
    }

    public record Folded() implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.abs(message - 5) + edge.weight();
        }
    }

    /** Makes a message of none. */
    public record Capped() implements Bases.Least {
        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.min(message + edge.weight(), 1000);
        }
    }

    public static final class Fading extends Bases.Greatest {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message * edge.weight();
        }
    }

    /** The best product of weights is not the best for a message below zero. */
    public static final class Debt extends Bases.Greatest {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(Bases.SOURCE) ? -1 : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message * edge.weight();
        }
    }

    /** Its functions are lambdas that it is given, all of one type and from one class. */
    public record Semiring(DoubleBinaryOperator merge, DoubleBinaryOperator extend) implements Bases.Least {
        public static Semiring shortest(double scale) {
            return new Semiring(Math::min, (message, weight) -> message + scale * weight);
        }

        public static Semiring bottleneck() {
            return new Semiring((first, second) -> Math.min(first, second), Math::max);
        }

        public static Semiring reversed() {
            return new Semiring(Math::min, (message, weight) -> weight - message);
        }

        @Override
        public double aggregate(double first, double second) {
            return merge.applyAsDouble(first, second);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return extend.applyAsDouble(message, edge.weight());
        }
    }
}

package org.layph.core.internal.rounds;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Programs that are not built in. */
final class Samples {
    static final VertexId SOURCE = VertexId.of(0);

    private Samples() {}

    interface Generate {
        double apply(double value, double message, Edge edge);
    }

    record Scalar(
            String name,
            double start,
            ToDoubleFunction<Vertex> first,
            DoubleBinaryOperator combine,
            DoubleBinaryOperator absorb,
            Generate send,
            double noMessage)
            implements VertexProgram {
        @Override
        public double initialValue(Vertex vertex) {
            return start;
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return first.applyAsDouble(vertex);
        }

        @Override
        public double aggregate(double one, double other) {
            return combine.applyAsDouble(one, other);
        }

        @Override
        public double update(double value, double message) {
            return absorb.applyAsDouble(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return send.apply(value, message, edge);
        }
    }

    /** Starts at zero with a message of one everywhere, and sums messages. */
    static VertexProgram summing(String name, DoubleBinaryOperator update, Generate generate) {
        return new Scalar(name, 0, vertex -> 1, Double::sum, update, generate, Double.NaN);
    }

    static VertexProgram cappedSum() {
        return summing(
                "capped sum",
                (value, message) -> Math.min(40, value + message),
                (value, message, edge) -> Math.ceil(edge.weight()) + value % 2);
    }

    /** A vertex adopts, and tells its neighbours once, when enough weight arrives in one round. */
    static VertexProgram cascade() {
        return new Scalar(
                "cascade",
                0,
                vertex -> Math.floorMod(vertex.id().hashCode(), 3) == 0 ? 2 : 0,
                Double::sum,
                (value, message) -> message >= 2 ? 1 : value,
                (value, message, edge) -> edge.outDegree() > 5 ? 0 : Math.floor(edge.weight()),
                0);
    }

    /** Neither associative nor commutative; a value counts its updates in the thousands, and stops at the sixth. */
    static VertexProgram orderSensitive() {
        return new Scalar(
                "order sensitive",
                0,
                vertex -> Math.floorMod(vertex.id().hashCode(), 7),
                (first, second) -> (3 * first + second + 1) % 997,
                (value, message) -> value >= 6000 || message % 5 == 0
                        ? value
                        : 1000 * Math.floor(value / 1000 + 1) + (value + message) % 997,
                (value, message, edge) -> (value
                                + 2 * message
                                + Math.rint(10 * edge.weight())
                                + edge.outDegree()
                                + edge.receiver().label() % 5
                                + 10)
                        % 997,
                Double.NaN);
    }

    static VertexProgram notMonotone() {
        return new Scalar(
                "not monotone",
                Double.POSITIVE_INFINITY,
                vertex -> vertex.is(SOURCE) ? 0 : Double.POSITIVE_INFINITY,
                Math::min,
                Math::min,
                (value, message, edge) -> (7 * value + Math.ceil(edge.weight())) % 23,
                Double.NaN);
    }

    /** Sums weighted messages, overwrites its arguments and reads everything that an edge offers. */
    static class Diffusion implements RoundProgram {
        @Override
        public int rounds() {
            return 3;
        }

        @Override
        public double[] initialValue(Vertex vertex, double[] features) {
            if (features.length == 0) {
                return new double[] {1, vertex.is(SOURCE) ? 4 : 0, 2};
            }
            features[0]++;
            return features;
        }

        @Override
        public double[] prepare(int round, double[] value) {
            value[round] += 1;
            return value;
        }

        @Override
        public double[] generate(int round, double[] value, Edge edge) {
            value[0] *= edge.weight() / edge.outWeight();
            value[1] /= edge.outDegree();
            value[2] += edge.receiver().is(SOURCE) || edge.sender().is(SOURCE) ? round : 0;
            return value;
        }

        @Override
        public double[] update(int round, double[] value, double[] aggregate, int count) {
            for (int i = 0; i < value.length; i++) {
                aggregate[i] = value[i] / 2 + aggregate[i] / (count + 1);
            }
            return aggregate;
        }
    }

    static final class Alternating extends Diffusion {
        @Override
        public double aggregate(double first, double second) {
            return second - first / 2;
        }
    }

    static final class Median extends Diffusion {
        @Override
        public double[] aggregateAll(int round, List<double[]> messages) {
            double firstOfFirst = messages.get(0)[0];
            messages.sort(Comparator.comparingDouble(message -> message[2]));
            double[] median = messages.get(messages.size() / 2);
            median[0] = firstOfFirst;
            return median;
        }

        @Override
        public boolean ignoresDirection() {
            return true;
        }
    }

    /** One round, whose result is the sum of the senders' features. */
    static class FeatureSum implements RoundProgram {
        @Override
        public int rounds() {
            return 1;
        }

        @Override
        public double[] initialValue(Vertex vertex, double[] features) {
            return features.length == 0 ? new double[1] : features;
        }

        @Override
        public double[] update(int round, double[] value, double[] aggregate, int count) {
            return aggregate;
        }
    }
}

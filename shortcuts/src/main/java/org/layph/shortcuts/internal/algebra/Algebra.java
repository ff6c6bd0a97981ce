package org.layph.shortcuts.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/**
 * The two operations in which shortcuts are computed: plus is a program's aggregate, and times replays its generate.
 *
 * <p>An algebra is itself the vertex program that runs on the upper layer, where a weight is what an edge or shortcut
 * makes of the unit message. Each constant is a class of its own, so kernels are copied for each.
 */
public enum Algebra implements VertexProgram {
    SUM_TIMES(Aggregate.SUM, Replay.TIMES, 0) {
        @Override
        public double aggregate(double first, double second) {
            return first + second;
        }

        @Override
        public double times(double message, double weight) {
            return message * weight;
        }

        /** On the upper layer a sender's out-weight is the factor that its degree puts on all it sends. */
        @Override
        public double generate(double value, double message, Edge edge) {
            return message * edge.outWeight() * edge.weight();
        }
    },
    MIN_PLUS(Aggregate.MIN, Replay.PLUS, Double.POSITIVE_INFINITY) {
        @Override
        public double times(double message, double weight) {
            return message + weight;
        }
    },
    MIN_TIMES(Aggregate.MIN, Replay.TIMES, Double.POSITIVE_INFINITY) {
        @Override
        public double times(double message, double weight) {
            return message * weight;
        }
    },
    MIN_MAX(Aggregate.MIN, Replay.MAX, Double.POSITIVE_INFINITY) {
        @Override
        public double times(double message, double weight) {
            return Math.max(message, weight);
        }
    },
    MAX_PLUS(Aggregate.MAX, Replay.PLUS, Double.NEGATIVE_INFINITY) {
        @Override
        public double aggregate(double first, double second) {
            return Math.max(first, second);
        }

        @Override
        public double times(double message, double weight) {
            return message + weight;
        }
    },
    MAX_TIMES(Aggregate.MAX, Replay.TIMES, 0) {
        @Override
        public double aggregate(double first, double second) {
            return Math.max(first, second);
        }

        @Override
        public double times(double message, double weight) {
            return message * weight;
        }
    },
    MAX_MIN(Aggregate.MAX, Replay.MIN, Double.NEGATIVE_INFINITY) {
        @Override
        public double aggregate(double first, double second) {
            return Math.max(first, second);
        }

        @Override
        public double times(double message, double weight) {
            return Math.min(message, weight);
        }
    };

    private final Aggregate kind;
    private final Replay replay;
    private final double zero;

    Algebra(Aggregate kind, Replay replay, double zero) {
        this.kind = kind;
        this.replay = replay;
        this.zero = zero;
    }

    /** Nothing if the program cannot be layered, as when replaying it makes every message better. */
    public static Optional<Algebra> of(Traits traits) {
        return Arrays.stream(values())
                .filter(algebra -> algebra.kind == traits.aggregate() && algebra.replay == traits.replay())
                .findFirst();
    }

    public abstract double times(double message, double weight);

    /** The minimum, unless a constant says otherwise. */
    @Override
    public double aggregate(double first, double second) {
        return Math.min(first, second);
    }

    @Override
    public double update(double value, double message) {
        return aggregate(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return times(message, edge.weight());
    }

    @Override
    public double initialValue(Vertex vertex) {
        return zero;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return zero;
    }

    /** The constant's own class, for which kernels are copied. */
    @SuppressWarnings("GetClassOnEnum")
    public Class<?> kernelKey() {
        return getClass();
    }

    public Aggregate kind() {
        return kind;
    }

    public boolean isSum() {
        return kind == Aggregate.SUM;
    }

    /** The weight of no edge, and the message that changes no aggregate. */
    public double zero() {
        return zero;
    }

    /** For a minimum or maximum, whether the first is strictly better than the second. */
    public boolean improves(double first, double second) {
        return kind == Aggregate.MIN ? first < second : first > second;
    }

    public double unit() {
        return replay.unit();
    }

    /** Whether going round a cycle of such weights gains nothing, so that a minimum or maximum may ignore loops. */
    public boolean admitsWeight(double weight) {
        if (isSum()) {
            return Double.isFinite(weight);
        }
        return aggregate(unit(), weight) == unit() && aggregate(zero, weight) == weight;
    }

    /** Whether the laws of the algebra hold for this message: no weight, zero included, makes it better or NaN. */
    public boolean admitsMessage(double message) {
        return isSum() || (times(message, zero) == zero && aggregate(zero, message) == message);
    }
}

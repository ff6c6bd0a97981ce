package org.layph.shortcuts.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/**
 * The two operations in which shortcuts are computed: a program's aggregate, and {@link #times}, which has the effect
 * of the program's generate.
 *
 * <p>An algebra is also the vertex program that runs on the upper layer. There the weight of an edge or shortcut is the
 * message that arrives when the unit message is sent. Each constant has its own class, and so its own kernel copies.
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

        /** On the upper layer, a sender's out-weight is the factor by which its degree scales its messages. */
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

    /** Returns the program's algebra, or nothing if it has none, as when every edge improves a message. */
    public static Optional<Algebra> of(Traits traits) {
        return Arrays.stream(values())
                .filter(algebra -> algebra.kind == traits.aggregate() && algebra.replay == traits.replay())
                .findFirst();
    }

    /** Returns the message that arrives when a message crosses an edge or shortcut of this weight. */
    public abstract double times(double message, double weight);

    /** Returns the minimum. The constants for a sum or a maximum override this method. */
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

    /** The constant's own class, which selects its copy of the kernel classes. */
    @SuppressWarnings("GetClassOnEnum")
    public Class<?> kernelKey() {
        return getClass();
    }

    /** The traits of a minimum or maximum as a program on an upper layer. */
    public Traits traits() {
        return new Traits(Policy.MP, kind, replay, new Traits.Reads(true, false, false), WeightRange.ANY, this, "");
    }

    public Aggregate kind() {
        return kind;
    }

    public boolean isSum() {
        return kind == Aggregate.SUM;
    }

    /** The identity of the aggregate, which is also the weight of an absent edge. */
    public double zero() {
        return zero;
    }

    /** For a minimum or maximum, whether the first is strictly better than the second. */
    public boolean improves(double first, double second) {
        return kind == Aggregate.MIN ? first < second : first > second;
    }

    /** The identity of {@link #times}: the weight that leaves a message unchanged. */
    public double unit() {
        return replay.unit();
    }

    /**
     * Whether shortcuts can carry the weight. A sum needs a finite weight. A minimum or maximum ignores loops, so it
     * needs a weight that improves no message.
     */
    public boolean admitsWeight(double weight) {
        if (isSum()) {
            return Double.isFinite(weight);
        }
        return aggregate(unit(), weight) == unit() && aggregate(zero, weight) == weight;
    }

    /** Whether the algebra's laws hold for the message: no weight, even {@link #zero}, improves it or gives NaN. */
    public boolean admitsMessage(double message) {
        return isSum() || (times(message, zero) == zero && aggregate(zero, message) == message);
    }
}

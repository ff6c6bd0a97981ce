package org.layph.analysis.internal.term;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * Assigns doubles to variables. A term evaluates to what the JVM would compute, with 1 and 0 for true and false.
 *
 * @param values the value of each variable
 */
public record Valuation(Map<Term, Double> values) {
    public static final Valuation EMPTY = new Valuation(Map.of());
    private static final double ROUNDING = 1e-9;

    /** The term's value, or nothing if it rests on a lookup or on a variable that has no value here. */
    public OptionalDouble valueOf(Term term) {
        try {
            return OptionalDouble.of(evaluate(term));
        } catch (Indeterminate indeterminate) {
            return OptionalDouble.empty();
        }
    }

    /** Whether the boolean term is known to hold. */
    public boolean satisfies(Term truth) {
        return valueOf(truth).orElse(0) != 0;
    }

    /** Whether two numbers, neither of them NaN, differ by no more than rounding can explain. */
    public static boolean close(double left, double right) {
        double difference = Math.abs(left - right);
        return left == right || (Double.isFinite(difference) && difference <= ROUNDING * Math.max(1, Math.abs(left)));
    }

    private double evaluate(Term term) {
        return switch (term.op()) {
            case CONSTANT -> term.constant();
            case FINITE_VARIABLE, EXTENDED_VARIABLE -> {
                Double value = values.get(term);
                if (value == null) {
                    throw new Indeterminate();
                }
                yield value;
            }
            case LOOKUP -> throw new Indeterminate();
            case TRUE -> 1;
            case FALSE -> 0;
            case NEGATE -> -first(term);
            case ADD -> first(term) + last(term);
            case MULTIPLY -> first(term) * last(term);
            case DIVIDE -> first(term) / last(term);
            case MIN -> Math.min(first(term), last(term));
            case MAX -> Math.max(first(term), last(term));
            case CHOOSE -> first(term) != 0 ? evaluate(term.argument(1)) : last(term);
            case CALL -> {
                double first = first(term);
                yield PureFunction.valueOf(term.name())
                        .evaluate(first, term.arguments().size() == 1 ? first : last(term));
            }
            case NOT -> flag(first(term) == 0);
            case AND -> flag(first(term) != 0 && last(term) != 0);
            case LESS -> flag(first(term) < last(term));
            case EQUAL -> flag(first(term) == last(term));
            case SAME -> flag(close(first(term), last(term)));
            case AT_MOST -> flag(first(term) < last(term) || close(first(term), last(term)));
        };
    }

    private double first(Term term) {
        return evaluate(term.argument(0));
    }

    private double last(Term term) {
        return evaluate(term.argument(term.arguments().size() - 1));
    }

    private static double flag(boolean truth) {
        return truth ? 1 : 0;
    }

    /** Ends an evaluation whose outcome cannot be known. */
    static final class Indeterminate extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Indeterminate() {
            super(null, null, false, false);
        }
    }
}

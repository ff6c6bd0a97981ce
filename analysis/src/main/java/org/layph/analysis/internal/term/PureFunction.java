package org.layph.analysis.internal.term;

import java.util.List;

/**
 * The functions that the solver has no theory for. The solver treats each as an unknown function that obeys a few
 * {@linkplain #facts facts}. A proof then holds for the real function, but a counter-example must be checked on it.
 */
public enum PureFunction {
    SQRT,
    CBRT,
    LOG,
    LOG10,
    LOG1P,
    EXP,
    EXPM1,
    TANH,
    ATAN,
    SIN,
    COS,
    FLOOR,
    CEIL,
    RINT,
    POW,
    HYPOT,
    REMAINDER,
    /** The division of integers, before any overflow. The divisor is not zero. */
    QUOTIENT,
    TO_FLOAT,
    TO_INT,
    TO_LONG,
    /** The int that an operation gives after overflow, as a function of the exact result. */
    WRAP_INT,
    WRAP_LONG,
    /** This and the following work on longs. An int is a long with the same value. */
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_RIGHT_UNSIGNED;

    /** Integers whose magnitude is below this limit are exact as doubles. */
    public static final double EXACT = 0x1p53;

    private static final double INT_SPAN = 0x1p32;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    public Term of(Term... arguments) {
        return Term.build(Op.CALL, name(), List.of(arguments));
    }

    /** Whether a greater argument never gives a smaller result, NaN aside. */
    public boolean isMonotone() {
        return switch (this) {
            case SQRT, CBRT, LOG, LOG10, LOG1P, EXP, EXPM1, TANH, ATAN -> true;
            case FLOOR, CEIL, RINT, TO_FLOAT, TO_INT, TO_LONG -> true;
            default -> false;
        };
    }

    double evaluate(double x, double y) {
        return switch (this) {
            case SQRT -> Math.sqrt(x);
            case CBRT -> Math.cbrt(x);
            case LOG -> Math.log(x);
            case LOG10 -> Math.log10(x);
            case LOG1P -> Math.log1p(x);
            case EXP -> Math.exp(x);
            case EXPM1 -> Math.expm1(x);
            case TANH -> Math.tanh(x);
            case ATAN -> Math.atan(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case RINT -> Math.rint(x);
            case POW -> Math.pow(x, y);
            case HYPOT -> Math.hypot(x, y);
            case REMAINDER -> x % y;
            case QUOTIENT -> (x - x % y) / y + 0.0;
            case TO_FLOAT -> (float) x;
            case TO_INT -> (int) x;
            case TO_LONG, WRAP_LONG -> (double) exactly(x);
            case WRAP_INT -> (int) exactly(x);
            case BIT_AND -> asDouble(exactly(x) & exactly(y));
            case BIT_OR -> asDouble(exactly(x) | exactly(y));
            case BIT_XOR -> asDouble(exactly(x) ^ exactly(y));
            case SHIFT_LEFT -> asDouble(exactly(x) << exactly(y));
            case SHIFT_RIGHT -> asDouble(exactly(x) >> exactly(y));
            case SHIFT_RIGHT_UNSIGNED -> asDouble(exactly(x) >>> exactly(y));
        };
    }

    private static double asDouble(long integer) {
        return (double) exactly((double) integer);
    }

    private static long exactly(double number) {
        if (Math.abs(number) >= EXACT) {
            throw new Valuation.Indeterminate();
        }
        return (long) number;
    }

    /** What is true of this call of the function, whatever its arguments. */
    public Term facts(Term call) {
        Term x = call.argument(0);
        Term y = call.argument(call.arguments().size() - 1);
        Term finite = x.isFinite().implies(call.isFinite());
        Term keepsInfinity = x.abs().equalTo(Term.INFINITY).implies(call.equalTo(x));
        return switch (this) {
            case SQRT ->
                x.between(0, INFINITY)
                        .implies(finite.and(keepsInfinity)
                                .and(crossesZeroAt(0, call))
                                .and(keeps(1, call)));
            case CBRT -> finite.and(keepsInfinity).and(crossesZeroAt(0, call));
            case LOG, LOG10 ->
                x.greaterThan(Term.ZERO).implies(finite.and(keepsInfinity).and(crossesZeroAt(1, call)));
            case LOG1P ->
                x.greaterThan(Term.of(-1)).implies(finite.and(keepsInfinity).and(crossesZeroAt(0, call)));
            case EXP ->
                x.isFinite()
                        .implies(call.isFinite().and(call.greaterThan(Term.ZERO)))
                        .and(x.noMoreThan(Term.ZERO).implies(call.between(0, 1)));
            case EXPM1 -> finite.and(crossesZeroAt(0, call));
            case TANH, ATAN -> x.isNaN().or(call.between(-2, 2)).and(crossesZeroAt(0, call));
            case SIN, COS -> x.isFinite().implies(call.between(-1, 1));
            case FLOOR, CEIL, RINT ->
                finite.and(keepsInfinity).and(keeps(0, call)).and(keeps(1, call));
            case POW ->
                x.isFinite()
                        .and(y.isFinite())
                        .and(x.greaterThan(Term.ZERO))
                        .implies(call.isFinite().and(call.greaterThan(Term.ZERO)));
            case HYPOT ->
                x.isFinite()
                        .and(y.isFinite())
                        .implies(call.isFinite().and(x.abs().max(y.abs()).noMoreThan(call)));
            case REMAINDER, QUOTIENT ->
                y.isFinite().and(y.equalTo(Term.ZERO).not()).implies(finite);
            case TO_FLOAT ->
                x.between(-Float.MAX_VALUE, Float.MAX_VALUE)
                        .implies(call.isFinite())
                        .and(keepsInfinity)
                        .and(keeps(0, call))
                        .and(keeps(1, call));
            case TO_INT, TO_LONG -> call.isFinite().and(keeps(0, call)).and(keeps(1, call));
            case WRAP_INT ->
                wrapsBy(0, call)
                        .and(wrapsBy(INT_SPAN, call))
                        .and(wrapsBy(-INT_SPAN, call))
                        .and(call.isFinite());
            case WRAP_LONG ->
                call.isFinite().and(x.abs().lessThan(Term.of(EXACT)).implies(call.equalTo(x)));
            case BIT_AND, BIT_OR, BIT_XOR, SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> call.isFinite();
        };
    }

    /** What is true of three calls of this function, if the argument of the third combines those of the other two. */
    public Term combinationLaw(Term one, Term other, Term combined) {
        Term x = one.argument(0);
        Term y = other.argument(0);
        Term finite = x.isFinite().and(y.isFinite());
        Term ofProduct = finite.and(x.greaterThan(Term.ZERO))
                .and(y.greaterThan(Term.ZERO))
                .and(combined.argument(0).sameAs(x.times(y)));
        Term isProduct = combined.sameAs(one.times(other));
        return switch (this) {
            case SQRT, CBRT -> ofProduct.implies(isProduct);
            case POW ->
                ofProduct
                        .and(one.argument(1).isFinite())
                        .and(one.argument(1).equalTo(other.argument(1)))
                        .and(one.argument(1).equalTo(combined.argument(1)))
                        .implies(isProduct);
            case LOG, LOG10 -> ofProduct.implies(combined.sameAs(one.plus(other)));
            case EXP -> finite.and(combined.argument(0).sameAs(x.plus(y))).implies(isProduct);
            default -> Term.TRUE;
        };
    }

    private static Term crossesZeroAt(double root, Term call) {
        Term x = call.argument(0);
        return x.lessThan(Term.of(root))
                .implies(call.lessThan(Term.ZERO))
                .and(x.equalTo(Term.of(root)).implies(call.equalTo(Term.ZERO)))
                .and(x.greaterThan(Term.of(root)).implies(call.greaterThan(Term.ZERO)));
    }

    /** States that the result lies on the same side of {@code point} as the argument. */
    private static Term keeps(double point, Term call) {
        Term x = call.argument(0);
        Term fixed = Term.of(point);
        return x.noMoreThan(fixed)
                .implies(call.noMoreThan(fixed))
                .and(fixed.noMoreThan(x).implies(fixed.noMoreThan(call)));
    }

    private static Term wrapsBy(double shift, Term call) {
        Term shifted = call.argument(0).plus(Term.of(shift));
        // The solver treats integers as reals, so the ranges of two shifts must leave no gap between them.
        return shifted.between(Integer.MIN_VALUE - 0.5, Integer.MAX_VALUE + 0.5).implies(call.equalTo(shifted));
    }
}

package org.layph.core.internal.plan;

import java.util.function.DoubleBinaryOperator;

/**
 * How an aggregate that was proved to have an inverse is undone, and for which messages. It also bounds the rounding of a
 * running aggregate, so that the aggregate can be formed afresh before the error shows.
 *
 * @param kind the form of the aggregate
 * @param identity the message that changes nothing
 * @param absorbing the message of a product that has no inverse, which is usually 0; otherwise 0
 */
public record Group(Kind kind, double identity, double absorbing) {
    /** The plain sum. */
    public static final Group SUM = new Group(Kind.SUM, 0, 0);

    private static final double ULP = 0x1p-52;
    private static final double EXACT_INTEGERS = 0x1p53;

    /** A running aggregate may be off by this share of itself for each of its messages, and for some spare ones. */
    private static final double ERROR_PER_MESSAGE = 16 * ULP;

    private static final int SPARE_MESSAGES = 256;

    /** The forms of aggregate, in which e is the identity and z the absorbing message. */
    public enum Kind {
        /** a + b - e. */
        SUM,
        /** z + (a - z) (b - z) / (e - z), which includes a * b and a + b - a * b. */
        PRODUCT,
        /** A product whose generate was proved only for messages on the identity's side of z. */
        POSITIVE_PRODUCT,
        /** An exact operation on whole numbers, such as exclusive or, in which each message cancels itself. */
        SELF_INVERSE
    }

    public boolean isExact() {
        return kind == Kind.SELF_INVERSE;
    }

    /** The message that cancels this one. */
    public double inverse(double message) {
        return switch (kind) {
            case SUM -> 2 * identity - message;
            case PRODUCT, POSITIVE_PRODUCT -> absorbing + (identity - absorbing) / factor(message);
            case SELF_INVERSE -> message;
        };
    }

    /** Whether the proof covers the message, and a double holds its inverse. */
    public boolean admits(double message, DoubleBinaryOperator aggregate) {
        return switch (kind) {
            case SUM -> Double.isFinite(message);
            case PRODUCT -> isNormal(Math.abs(factor(message)));
            case POSITIVE_PRODUCT -> isNormal(factor(message));
            case SELF_INVERSE ->
                Math.abs(message) < EXACT_INTEGERS
                        && message == Math.rint(message)
                        && aggregate.applyAsDouble(message, identity) == message;
        };
    }

    /** For an exact aggregate, the greatest admitted message whose bits are all set. */
    public long allBits(DoubleBinaryOperator aggregate) {
        long bits = (long) EXACT_INTEGERS - 1;
        while (bits > 1 && !admits((double) bits, aggregate)) {
            bits >>= 1;
        }
        return bits;
    }

    /** Bounds the error of a result, given the error of the aggregate before the message was combined with it. */
    public double errorAfter(double error, double before, double message, double result) {
        return switch (kind) {
            case SUM -> error + ULP * (Math.abs(message) + Math.abs(result));
            case PRODUCT, POSITIVE_PRODUCT ->
                (error + ULP * (Math.abs(before) + Math.abs(absorbing))) * Math.abs(factor(message))
                        + ULP * Math.abs(result);
            case SELF_INVERSE -> 0;
        };
    }

    /** Whether an aggregate of so many messages, with this error, is about as accurate as a fresh one. */
    public static boolean isAccurate(double aggregate, double error, int count) {
        return error <= ERROR_PER_MESSAGE * (count + SPARE_MESSAGES) * Math.abs(aggregate);
    }

    /** For a product, the factor by which the message scales an aggregate's distance from the absorbing message. */
    private double factor(double message) {
        return (message - absorbing) / (identity - absorbing);
    }

    private static boolean isNormal(double factor) {
        return factor >= Double.MIN_NORMAL && factor <= 1 / Double.MIN_NORMAL;
    }
}

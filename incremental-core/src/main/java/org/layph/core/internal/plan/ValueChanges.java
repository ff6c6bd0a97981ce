package org.layph.core.internal.plan;

/** Decides whether a value has changed enough to be reported. */
public final class ValueChanges {
    /** The relative change that counts as rounding, since shortcuts add fractional weights in another order. */
    private static final double ROUNDING = 1e-13;

    private ValueChanges() {}

    /**
     * Whether the difference is more than a share of the larger value.
     *
     * @param layerable whether the values may have come through shortcuts
     */
    public static boolean exceeds(double before, double now, double share, boolean layerable) {
        boolean mayBeRounding = layerable && (before != Math.rint(before) || now != Math.rint(now));
        double least = Math.max(share, mayBeRounding ? ROUNDING : 0);
        return before != now
                && (Double.isInfinite(now - before)
                        || Math.abs(now - before) > least * Math.max(Math.abs(before), Math.abs(now)));
    }
}

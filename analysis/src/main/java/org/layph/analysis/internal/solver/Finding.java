package org.layph.analysis.internal.solver;

import java.util.function.Supplier;

/**
 * Whether a claim holds.
 *
 * @param status the answer
 * @param detail the counter-example or the cause of doubt; empty for a proof
 */
public record Finding(Status status, String detail) {
    /** The possible answers. Each has the name of a constant of the public {@code Verdict}. */
    public enum Status {
        PROVED,
        REFUTED,
        UNKNOWN
    }

    public static final Finding PROVED = new Finding(Status.PROVED, "");

    public static Finding refuted(String counterExample) {
        return new Finding(Status.REFUTED, counterExample);
    }

    public static Finding unknown(String cause) {
        return new Finding(Status.UNKNOWN, cause);
    }

    public boolean isProved() {
        return status == Status.PROVED;
    }

    public boolean isRefuted() {
        return status == Status.REFUTED;
    }

    /** The finding that both claims hold. Refuted outranks unknown, and a refutation skips the second check. */
    public Finding and(Supplier<Finding> next) {
        if (isRefuted()) {
            return this;
        }
        Finding other = next.get();
        return isProved() || other.isRefuted() ? other : this;
    }

    /** The finding that either claim holds. A proof skips the second check. Of two refutations the first is kept. */
    public Finding or(Supplier<Finding> next) {
        if (isProved()) {
            return this;
        }
        Finding other = next.get();
        return other.isProved() || (isRefuted() && !other.isRefuted()) ? other : this;
    }
}

package org.layph.analysis.internal.solver;

import java.util.function.Supplier;
import org.layph.analysis.Verdict;

/**
 * Whether a claim holds.
 *
 * @param verdict the answer
 * @param detail the counter-example or the cause of doubt; empty for a proof
 */
public record Finding(Verdict verdict, String detail) {
    public static final Finding PROVED = new Finding(Verdict.PROVED, "");

    public static Finding refuted(String counterExample) {
        return new Finding(Verdict.REFUTED, counterExample);
    }

    public static Finding unknown(String cause) {
        return new Finding(Verdict.UNKNOWN, cause);
    }

    public boolean isProved() {
        return verdict == Verdict.PROVED;
    }

    public boolean isRefuted() {
        return verdict == Verdict.REFUTED;
    }

    /** Both claims together. A refutation outweighs a doubt, and spares the second check. */
    public Finding and(Supplier<Finding> next) {
        if (isRefuted()) {
            return this;
        }
        Finding other = next.get();
        return isProved() || other.isRefuted() ? other : this;
    }

    /** Either claim. A proof spares the second check; of two refutations, the first is kept. */
    public Finding or(Supplier<Finding> next) {
        if (isProved()) {
            return this;
        }
        Finding other = next.get();
        return other.isProved() || (isRefuted() && !other.isRefuted()) ? other : this;
    }
}

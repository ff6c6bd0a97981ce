package org.layph.analysis.internal.solver;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;

/**
 * Decides claims within one budget of time. A claim is proved only by Z3, and refuted only by doubles on which it
 * really fails. An instance owns native memory until it is closed, and serves one thread. The constructor throws a
 * {@link LinkageError} if Z3 is missing.
 */
public final class Checker implements AutoCloseable {
    private final Context z3 = new Context();
    private final Map<Claim, Finding> decided = new HashMap<>();
    private long nanosLeft;
    private Finding finished = Finding.PROVED;

    public Checker(Duration budget) {
        this.nanosLeft = budget.toNanos();
    }

    public Finding check(String wording, Term premise, Term conclusion) {
        return check(new Claim(wording, premise, conclusion, List.of()));
    }

    public Finding check(Claim claim) {
        return decided.computeIfAbsent(claim, this::decide);
    }

    /** Returns a proved finding if Z3 has answered every question so far, and otherwise an unknown one. */
    public Finding finished() {
        return finished;
    }

    private Finding decide(Claim claim) {
        Term violation = claim.violation();
        if (violation.equals(Term.FALSE)) {
            return Finding.PROVED;
        }
        Optional<Valuation> sample = Samples.satisfying(claim.wholes().stream()
                .map(whole -> whole.equalTo(PureFunction.RINT.of(whole)))
                .reduce(violation, Term::and));
        if (sample.isPresent()) {
            return Finding.refuted(claim.describe(sample.get()));
        }
        long start = System.nanoTime();
        try {
            return nanosLeft > 0 ? solve(claim, violation) : giveUp("timeout");
        } catch (Z3Exception failure) {
            return giveUp(String.valueOf(failure.getMessage()));
        } finally {
            nanosLeft -= System.nanoTime() - start;
        }
    }

    private Finding solve(Claim claim, Term violation) {
        Encoding encoding = new Encoding(z3);
        boolean ofBits = !claim.wholes().isEmpty();
        // Z3's default solver can run far past its time-out on a polynomial, while nlsat stops in time.
        Solver solver = z3.mkSolver(z3.mkTactic(ofBits ? "qfbv" : "qfnra-nlsat"));
        Params limits = z3.mkParams();
        // A question gets only half of the remaining time, so that a hard one leaves time for the easy ones.
        limits.add("timeout", (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanosLeft / 2)));
        solver.setParameters(limits);
        solver.add(new BoolExpr[] {
            ofBits ? new BitEncoding(z3, claim.wholes()).encode(violation) : encoding.encode(violation)
        });
        Status status = solver.check();
        if (status != Status.SATISFIABLE) {
            return status == Status.UNSATISFIABLE ? Finding.PROVED : giveUp(solver.getReasonUnknown());
        }
        if (ofBits) {
            return Finding.unknown(claim.wording() + " cannot be proved from the bits of whole numbers");
        }
        Valuation model = encoding.decode(solver.getModel(), violation.variables());
        Optional<Valuation> confirmed = Samples.satisfyingNear(model, violation);
        return confirmed.isPresent()
                ? Finding.refuted(claim.describe(confirmed.get()))
                : Finding.unknown(
                        claim.wording() + " cannot be proved, but Z3's counter-example rests on a lookup, on a"
                                + " function that it has no theory for, or on a difference as small as rounding");
    }

    private Finding giveUp(String reason) {
        boolean timedOut = reason.contains("timeout") || reason.contains("canceled");
        finished = Finding.unknown(timedOut ? "Z3 ran out of time" : "Z3 gave up: " + reason);
        return finished;
    }

    @Override
    public void close() {
        z3.close();
    }
}

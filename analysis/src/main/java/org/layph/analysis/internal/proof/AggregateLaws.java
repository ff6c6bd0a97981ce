package org.layph.analysis.internal.proof;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;
import org.layph.core.internal.plan.Aggregate;

/** The conditions on aggregate and update. */
final class AggregateLaws {
    private static final Term A = Term.finite("a");
    private static final Term B = Term.finite("b");
    private static final Term C = Term.finite("c");

    private final Checker checker;
    private final Formula aggregate;

    /** Whether the aggregate has an inverse, and its formula if one was found. */
    record Inverse(Finding finding, @Nullable String formula) {}

    AggregateLaws(Checker checker, Formula aggregate) {
        this.checker = checker;
        this.aggregate = aggregate;
    }

    /** Whether the function equals the given aggregate. A minimum or maximum must be right at the infinities too. */
    Finding matches(String name, Formula function, Aggregate kind) {
        if (function.term() == null) {
            return Finding.unknown(function.problem());
        }
        Term a = kind == Aggregate.SUM ? A : Term.extended("a");
        Term b = kind == Aggregate.SUM ? B : Term.extended("b");
        Term actual = function.combine(a, b);
        return switch (kind) {
            case SUM -> always(name + "(a, b) = a + b", actual.sameAs(a.plus(b)));
            case MIN -> always(name + "(a, b) = min(a, b)", actual.sameAs(a.min(b)));
            case MAX -> always(name + "(a, b) = max(a, b)", actual.sameAs(a.max(b)));
        };
    }

    Finding sameAs(Formula update) {
        if (update.term() == null) {
            return Finding.unknown(update.problem());
        }
        return ifReadable(() ->
                always("update(a, b) = aggregate(a, b)", update.combine(A, B).sameAs(of(A, B))));
    }

    /** Checks C2: the aggregate is associative. It must also be commutative, because the paper aggregates sets. */
    Finding allowsPartialAggregation() {
        return ifReadable(() -> always(
                        "aggregate(aggregate(a, b), c) = aggregate(a, aggregate(b, c))",
                        of(of(A, B), C).sameAs(of(A, of(B, C))))
                .and(() -> always("aggregate(a, b) = aggregate(b, a)", of(A, B).sameAs(of(B, A)))));
    }

    /** Checks C4: the aggregate returns one of its two arguments. */
    Finding selects() {
        return ifReadable(
                () -> always("aggregate(a, b) = a or b", of(A, B).sameAs(A).or(of(A, B).sameAs(B))));
    }

    /**
     * Checks C1: the aggregate has an inverse. The inverse of a + b + k is tried, since no other linear aggregate has
     * one. If that candidate fails, the method tries to show that no inverse exists.
     */
    Inverse inverse() {
        if (aggregate.term() == null) {
            return new Inverse(Finding.unknown(aggregate.problem()), null);
        }
        Term shift = of(Term.ZERO, Term.ZERO).times(Term.of(-2));
        OptionalDouble constant = new Valuation(Map.of()).valueOf(shift);
        if (constant.isPresent()) {
            double k = constant.getAsDouble();
            if (always(
                            "the inverse cancels b",
                            of(of(A, B), Term.of(k).minus(B)).sameAs(A))
                    .isProved()) {
                return new Inverse(Finding.PROVED, k == 0 ? "-m" : Term.format(k) + " - m");
            }
        }
        Finding possible = keepsInformation().and(this::cancelsAlike);
        return new Inverse(possible.isProved() ? Finding.unknown("no inverse was found") : possible, null);
    }

    /** Checks that aggregating b keeps different values different. Otherwise no inverse could restore both. */
    private Finding keepsInformation() {
        Term merged = A.lessThan(C).and(of(A, B).equalTo(of(C, B)));
        return always("aggregate(a, b) differs from aggregate(c, b) where a < c", merged.not());
    }

    /** Checks that the message which cancels b is the same after any value, provided that the message is unique. */
    private Finding cancelsAlike() {
        Term x = Term.finite("x");
        Term y = Term.finite("y");
        Term ambiguous = x.lessThan(y).and(of(A, x).equalTo(of(A, y)));
        if (!always("one message has each effect", ambiguous.not()).isProved()) {
            return Finding.PROVED;
        }
        Term bothCancel = of(of(A, B), x).equalTo(A).and(of(of(C, B), y).equalTo(C));
        return always(
                "the message x that cancels b after a = the message y that cancels b after c",
                bothCancel.implies(x.sameAs(y)));
    }

    private Term of(Term first, Term second) {
        return aggregate.combine(first, second);
    }

    private Finding ifReadable(Supplier<Finding> check) {
        return aggregate.term() == null ? Finding.unknown(aggregate.problem()) : check.get();
    }

    private Finding always(String wording, Term conclusion) {
        return checker.check(wording, Term.TRUE, conclusion);
    }
}

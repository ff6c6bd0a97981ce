package org.layph.analysis.internal.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Group;

/** The conditions on aggregate and update. */
final class AggregateLaws {
    private static final Term A = Term.finite("a");
    private static final Term B = Term.finite("b");
    private static final Term C = Term.finite("c");

    private final Checker checker;
    private final Formula aggregate;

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

    /** Checks that update is the aggregate, with its arguments in either order. */
    Finding sameAs(Formula update, @Nullable Inverse inverse) {
        if (update.term() == null) {
            return Finding.unknown(update.problem());
        }
        String wording = "update(a, b) = aggregate(a, b)";
        return ifReadable(() -> {
            Term same = update.combine(A, B)
                    .sameAs(of(A, B))
                    .or(update.combine(A, B).sameAs(of(B, A)));
            return inverse == null
                    ? always(wording, same)
                    : checker.check(inverse.forAll(List.of(A, B), wording, Term.TRUE, same));
        });
    }

    /**
     * Checks C2: the aggregate is associative. It must also be commutative, because the paper aggregates sets. A
     * selection is excused, since its kernel watches for ties.
     */
    Finding allowsPartialAggregation(@Nullable Inverse inverse) {
        BiFunction<String, Term, Finding> holds = inverse == null || inverse.kind() != Group.Kind.SELF_INVERSE
                ? this::always
                : (wording, law) -> checker.check(inverse.forAll(List.of(A, B, C), wording, Term.TRUE, law));
        return ifReadable(() -> holds.apply(
                        "aggregate(aggregate(a, b), c) = aggregate(a, aggregate(b, c))",
                        of(of(A, B), C).sameAs(of(A, of(B, C))))
                .and(() -> holds.apply("aggregate(a, b) = aggregate(b, a)", of(A, B).sameAs(of(B, A)))
                        .or(this::selects)));
    }

    /** Checks C4: the aggregate returns one of its two arguments. */
    Finding selects() {
        return ifReadable(
                () -> always("aggregate(a, b) = a or b", of(A, B).sameAs(A).or(of(A, B).sameAs(B))));
    }

    /** Checks C1 by trying the usual inverses, and returns the first that is proved. */
    Optional<Inverse> inverse() {
        return aggregate.term() == null
                ? Optional.empty()
                : Inverse.guesses(aggregate).stream()
                        .filter(guess -> checker.check(guess.forAll(
                                        List.of(A, B),
                                        "the inverse cancels b",
                                        Term.TRUE,
                                        of(of(A, B), guess.of(B))
                                                .sameAs(A)
                                                .and(of(A, guess.identity()).sameAs(A))))
                                .isProved())
                        .findFirst();
    }

    /** The verdict on C1 where no inverse was found: tries to show that none exists. */
    Finding withoutInverse() {
        Finding possible = ifReadable(() -> keepsInformation().and(this::cancelsAlike));
        return possible.isProved() ? Finding.unknown("no inverse was found") : possible;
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

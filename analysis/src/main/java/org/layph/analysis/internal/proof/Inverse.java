package org.layph.analysis.internal.proof;

import java.util.List;
import java.util.stream.Stream;
import org.layph.analysis.internal.solver.Claim;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;
import org.layph.core.internal.plan.Group;

/**
 * A guess at how an aggregate is undone, made from its results for 0 and 1. The terms are left unevaluated, so that a
 * proof sees them without rounding.
 *
 * @param identity the message that changes nothing
 * @param absorbing the message of a product that has no inverse
 */
record Inverse(Formula aggregate, Group.Kind kind, Term identity, Term absorbing) {
    /** The guesses that are worth a proof. An associative p * a * b + q * (a + b) + r is one of the first two. */
    static List<Inverse> guesses(Formula aggregate) {
        Term r = aggregate.combine(Term.ZERO, Term.ZERO);
        Term q = aggregate.combine(Term.ZERO, Term.ONE).minus(r);
        Term p = aggregate.combine(Term.ONE, Term.ONE).minus(q).minus(q).minus(r);
        Term absorbing = q.negate().over(p);
        return Stream.of(
                        new Inverse(aggregate, Group.Kind.SUM, r.negate(), Term.ZERO),
                        new Inverse(aggregate, Group.Kind.PRODUCT, absorbing.plus(Term.ONE.over(p)), absorbing),
                        new Inverse(aggregate, Group.Kind.SELF_INVERSE, Term.ZERO, Term.ZERO))
                .filter(guess -> Double.isFinite(valueOf(guess.identity)) && Double.isFinite(valueOf(guess.absorbing)))
                .filter(guess ->
                        guess.kind != Group.Kind.SELF_INVERSE || Valuation.EMPTY.satisfies(guess.admits(Term.ONE)))
                .toList();
    }

    /** This inverse, and for a product also the one that admits only positive factors. */
    List<Inverse> domains() {
        return kind == Group.Kind.PRODUCT
                ? List.of(this, new Inverse(aggregate, Group.Kind.POSITIVE_PRODUCT, identity, absorbing))
                : List.of(this);
    }

    Group group() {
        return new Group(kind, valueOf(identity), valueOf(absorbing));
    }

    /** The term of {@link Group#inverse}. */
    Term of(Term message) {
        return switch (kind) {
            case SUM -> identity.plus(identity).minus(message);
            case PRODUCT, POSITIVE_PRODUCT ->
                absorbing.plus(identity.minus(absorbing).over(factor(message)));
            case SELF_INVERSE -> message;
        };
    }

    /** The term of {@link Group#admits}. */
    Term admits(Term message) {
        return switch (kind) {
            case SUM -> message.isFinite();
            case PRODUCT -> message.isFinite().and(message.equalTo(absorbing).not());
            case POSITIVE_PRODUCT -> message.isFinite().and(factor(message).greaterThan(Term.ZERO));
            case SELF_INVERSE -> aggregate.combine(message, identity).equalTo(message);
        };
    }

    /** The claim that a conclusion holds for all the messages that this inverse admits. */
    Claim forAll(List<Term> messages, String wording, Term premise, Term conclusion) {
        Term admitted = messages.stream().map(this::admits).reduce(premise, Term::and);
        return new Claim(wording, admitted, conclusion, kind == Group.Kind.SELF_INVERSE ? messages : List.of());
    }

    /** The inverse of a message m, as an explanation shows it. */
    String describe() {
        double unit = valueOf(identity);
        double zero = valueOf(absorbing);
        String square = Term.format((unit - zero) * (unit - zero));
        return switch (kind) {
            case SUM -> unit == 0 ? "-m" : Term.format(2 * unit) + " - m";
            case PRODUCT, POSITIVE_PRODUCT ->
                zero == 0
                        ? square + " / m"
                        : Term.format(zero) + " + " + square + " / (m " + (zero < 0 ? "+ " : "- ")
                                + Term.format(Math.abs(zero)) + ")";
            case SELF_INVERSE -> "m";
        };
    }

    private Term factor(Term message) {
        return message.minus(absorbing).over(identity.minus(absorbing));
    }

    /** Adding zero turns -0.0 into 0.0. */
    private static double valueOf(Term constant) {
        return Valuation.EMPTY.valueOf(constant).orElse(Double.NaN) + 0.0;
    }
}

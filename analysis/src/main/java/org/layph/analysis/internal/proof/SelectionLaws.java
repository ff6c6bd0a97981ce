package org.layph.analysis.internal.proof;

import java.util.List;
import java.util.stream.Stream;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;
import org.layph.core.internal.plan.NoMessage;
import org.layph.program.WeightRange;

/**
 * The conditions on generate under an aggregate that selects, other than a minimum or maximum. They are proved for
 * finite messages, or else for non-negative ones, if no other can arise.
 */
final class SelectionLaws {
    private static final Term A = Term.finite("a");
    private static final Term B = Term.finite("b");

    private final Checker checker;
    private final Subject.Functions program;
    private final Formula aggregate;

    /** The constants that {@link NoMessage} recognizes. */
    private final List<Term> nones;

    SelectionLaws(Checker checker, Subject.Functions program, Formula aggregate) {
        this.checker = checker;
        this.program = program;
        this.aggregate = aggregate;
        nones = Double.isNaN(program.noMessage())
                ? Stream.of(Term.INFINITY, Term.INFINITY.negate())
                        .filter(infinity -> Valuation.EMPTY.satisfies(loses(infinity, Term.ONE)))
                        .toList()
                : List.of(Term.of(program.noMessage()));
    }

    Propagation prove() {
        Propagation general = prove(Double.NEGATIVE_INFINITY);
        if (general.holds() || !startsFrom(0)) {
            return general;
        }
        Propagation nonNegative = prove(0);
        return nonNegative.holds() ? nonNegative : general;
    }

    private Propagation prove(double least) {
        return Propagation.withoutReplay(program, range -> distributes(range, least), noneLoses(least));
    }

    private boolean startsFrom(double least) {
        return Stream.concat(program.initialValues().stream(), program.initialMessages().stream())
                .map(Formula::term)
                .allMatch(form -> form != null
                        && checker.check(
                                        "a vertex starts in range",
                                        Term.TRUE,
                                        isMessage(form, least).or(isNone(form)))
                                .isProved());
    }

    private Finding noneLoses(double least) {
        if (program.update().term() == null) {
            return Finding.unknown(program.update().problem());
        }
        Term allLose = nones.stream()
                .map(none ->
                        loses(none, A).and(program.update().combine(none, A).equalTo(A)))
                .reduce(Term.TRUE, Term::and);
        return checker.check("aggregate and update prefer a to no message", isMessage(A, least), allLose);
    }

    private Finding distributes(WeightRange range, double least) {
        Term ofA = program.generate().send(A);
        Term ofB = program.generate().send(B);
        Term ofBoth = program.generate().send(aggregate.combine(A, B));
        Term premise = Edges.facts(range).and(isMessage(A, least)).and(isMessage(B, least));
        Term silent = isNone(ofA).and(isNone(ofB));
        return checker.check(Propagation.C3, premise.and(silent.not()), ofBoth.sameAs(aggregate.combine(ofA, ofB)))
                .and(() -> checker.check(
                        "generate(a, edge) is finite",
                        premise,
                        isMessage(ofA, least).or(isNone(ofA))));
    }

    private Term loses(Term none, Term message) {
        return aggregate
                .combine(none, message)
                .equalTo(message)
                .and(aggregate.combine(message, none).equalTo(message));
    }

    private Term isNone(Term message) {
        return nones.stream().map(message::equalTo).reduce(Term.FALSE, Term::or);
    }

    private Term isMessage(Term message, double least) {
        return message.isFinite()
                .and(Term.of(least).noMoreThan(message))
                .and(isNone(message).not());
    }
}

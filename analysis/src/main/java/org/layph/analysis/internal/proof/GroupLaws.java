package org.layph.analysis.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.program.WeightRange;

/** The conditions on generate under an aggregate with an inverse, other than the sum. */
final class GroupLaws {
    private static final Term A = Term.finite("a");
    private static final Term B = Term.finite("b");

    private final Checker checker;
    private final Subject.Functions program;
    private final Inverse inverse;

    GroupLaws(Checker checker, Subject.Functions program, Inverse inverse) {
        this.checker = checker;
        this.program = program;
        this.inverse = inverse;
    }

    Propagation prove() {
        double none = program.noMessage();
        double identity = inverse.group().identity();
        Finding silent = Double.isNaN(none) || none == identity
                ? Finding.PROVED
                : Finding.refuted(
                        "only " + Term.format(identity) + " can stand for no message, not " + Term.format(none));
        return Propagation.withoutReplay(program, this::distributes, silent);
    }

    /** Checks C3, with another value of the sender for each message, since the kernel knows none of them. */
    private Finding distributes(WeightRange range) {
        Formula aggregate = inverse.aggregate();
        List<Map<Term, Term>> inputs = List.of(
                Map.of(Symbols.MESSAGE, A, Symbols.VALUE, Term.finite("valueAtA")),
                Map.of(Symbols.MESSAGE, B, Symbols.VALUE, Term.finite("valueAtB")),
                Map.of(Symbols.MESSAGE, aggregate.combine(A, B)));
        Term generate = requireNonNull(program.generate().term());
        Term premise = Edges.facts(range);
        for (Term call : generate.calls()) {
            premise = premise.and(PureFunction.valueOf(call.name())
                    .combinationLaw(call.with(inputs.get(0)), call.with(inputs.get(1)), call.with(inputs.get(2))));
        }
        Term ofA = generate.with(inputs.get(0));
        Term distributes = generate.with(inputs.get(2)).sameAs(aggregate.combine(ofA, generate.with(inputs.get(1))));
        return checker.check(inverse.forAll(List.of(A, B), Propagation.C3, premise, distributes))
                .and(() -> keepsInverse(range, ofA));
    }

    private Finding keepsInverse(WeightRange range, Term sent) {
        return checker.check(inverse.forAll(
                List.of(A), "generate(a, edge) has an inverse", Edges.facts(range), inverse.admits(sent)));
    }
}

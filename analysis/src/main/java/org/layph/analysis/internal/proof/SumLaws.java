package org.layph.analysis.internal.proof;

import java.util.Map;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Replay;
import org.layph.program.WeightRange;

/** The conditions on generate under a sum. Messages may have either sign, since a negated message cancels one. */
final class SumLaws {
    private final Checker checker;
    private final Subject.Functions program;
    private final Term coefficient;

    SumLaws(Checker checker, Subject.Functions program) {
        this.checker = checker;
        this.program = program;
        this.coefficient = program.generate().send(Term.ONE);
    }

    Propagation prove() {
        double none = program.noMessage();
        Finding silent = Double.isNaN(none) || none == 0
                ? Finding.PROVED
                : Finding.refuted("under a sum only 0 can stand for no message, not " + Term.format(none));
        for (WeightRange range : Edges.ranges(program)) {
            if (silent.isProved() && linear(range).isProved()) {
                Finding separable = separable(range);
                return new Propagation(
                        Finding.PROVED, silent, range, separable, separable.isProved() ? Replay.TIMES : null);
            }
        }
        return Propagation.failed(linear(program.weights()), silent, program.weights());
    }

    private Finding linear(WeightRange range) {
        Term sent = program.generate().send(Symbols.VALUE, Symbols.MESSAGE);
        return checker.check(
                "generate(value, message, edge) = message * generate(1, 1, edge)",
                Edges.facts(range),
                sent.sameAs(Symbols.MESSAGE.times(coefficient)).and(coefficient.isFinite()));
    }

    /**
     * Checks that the coefficient is a factor of the edge times one of the sender, as shortcuts hold only the first.
     */
    private Finding separable(WeightRange range) {
        if (!program.readsDegree()) {
            return Finding.PROVED;
        }
        if (program.readsEnds()) {
            return Finding.refuted("generate reads both an end of the edge and the sender's out-degree or out-weight");
        }
        Term ofEdge = coefficient.with(Map.of(Symbols.OUT_DEGREE, Term.ONE, Symbols.OUT_WEIGHT, Term.ONE));
        Term ofSender = coefficient.with(Map.of(Symbols.WEIGHT, Term.ONE));
        Term ofNeither = ofEdge.with(Map.of(Symbols.WEIGHT, Term.ONE));
        Term product = ofNeither
                .equalTo(Term.ZERO)
                .choose(Term.ZERO, ofEdge.times(ofSender).over(ofNeither));
        return checker.check(
                "generate(1, 1, edge) = a factor of the weight * a factor of the sender",
                Edges.facts(range),
                coefficient.sameAs(product).and(ofNeither.isFinite()));
    }
}

package org.layph.analysis.internal.solver;

import java.util.List;
import java.util.stream.Collectors;
import org.layph.analysis.internal.term.Op;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;

/**
 * The claim that a conclusion holds for all values of its variables that meet a premise.
 *
 * @param wording the conclusion as a counter-example quotes it
 * @param premise what may be assumed
 * @param conclusion what is to be shown
 * @param wholes the variables that are whole numbers; if there are any, the claim is about their bits
 */
public record Claim(String wording, Term premise, Term conclusion, List<Term> wholes) {
    /** Returns a term that is true exactly where the claim fails. */
    Term violation() {
        return premise.and(conclusion.not());
    }

    /** Describes a counter-example, with the two sides of the comparison that fails. */
    String describe(Valuation counterExample) {
        String values = conclusion.variables().stream()
                .map(variable -> variable + " = "
                        + Term.format(counterExample.valueOf(variable).orElse(0)))
                .collect(Collectors.joining(", "));
        Term failing = conclusion;
        while (failing.op() == Op.AND) {
            failing = failing.argument(counterExample.satisfies(failing.argument(0)) ? 1 : 0);
        }
        String sides = failing.op() != Op.SAME && failing.op() != Op.AT_MOST
                ? ""
                : failing.arguments().stream()
                        .map(side -> Term.format(counterExample.valueOf(side).orElse(Double.NaN)))
                        .collect(Collectors.joining(" against ", " (", ")"));
        return wording + " fails" + (values.isEmpty() ? "" : " for " + values) + sides;
    }
}

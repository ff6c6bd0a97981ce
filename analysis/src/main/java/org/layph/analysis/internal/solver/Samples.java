package org.layph.analysis.internal.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;

/** Tries a claim on a fixed set of small numbers, which refutes most false claims sooner than the solver would. */
final class Samples {
    private static final double[] NUMBERS = {1, 2, 0.5, 3, 0, -1, 0.25, 10, -2, 100};
    private static final double[] SCALES = {1, 2, 1e3, 1e9};
    private static final int TRIES = 48;

    private Samples() {}

    /** Returns sample values that make the term true, if any are found. */
    static Optional<Valuation> satisfying(Term truth) {
        List<Term> variables = truth.variables();
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            // The plainest numbers come first, so that a counter-example is easy to check by hand.
            int choices = Math.min(NUMBERS.length, 2 + attempt / 3);
            Map<Term, Double> values = new HashMap<>();
            for (Term variable : variables) {
                values.put(variable, NUMBERS[random.nextInt(choices)]);
            }
            int degree = 1 + random.nextInt(3);
            values.put(Symbols.OUT_DEGREE, (double) degree);
            values.put(Symbols.OUT_WEIGHT, degree * values.getOrDefault(Symbols.WEIGHT, 1.0));
            Valuation sample = new Valuation(values);
            if (sample.satisfies(truth)) {
                return Optional.of(sample);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the solver's values, or multiples of them, if they make the term true. The solver tends to pick the
     * boundary of the region where a claim fails, and there the failure may be too small to tell from rounding.
     */
    static Optional<Valuation> satisfyingNear(Valuation model, Term truth) {
        List<Term> ofEdge = List.of(Symbols.WEIGHT, Symbols.OUT_DEGREE, Symbols.OUT_WEIGHT);
        for (double scale : SCALES) {
            Map<Term, Double> values = new HashMap<>(model.values());
            values.replaceAll((variable, value) -> ofEdge.contains(variable) ? value : scale * value);
            Valuation scaled = new Valuation(values);
            if (scaled.satisfies(truth)) {
                return Optional.of(scaled);
            }
        }
        return Optional.empty();
    }
}

package org.layph.analysis.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.program.WeightRange;

/** The assumptions that a proof may make about an edge. */
final class Edges {
    /** A lower bound that means "above zero", since a closed range cannot exclude zero in another way. */
    private static final double POSITIVE = Double.MIN_VALUE;

    private static final List<WeightRange> USUAL = List.of(
            WeightRange.NON_NEGATIVE,
            WeightRange.atLeast(POSITIVE),
            WeightRange.atLeast(1),
            new WeightRange(0, 1),
            new WeightRange(POSITIVE, 1));

    private Edges() {}

    /** The weight ranges to try a proof on: first all accepted weights, and then their common subranges. */
    static List<WeightRange> ranges(Subject.Functions program) {
        WeightRange accepted = program.weights();
        List<Term> variables = requireNonNull(program.generate().term()).variables();
        List<WeightRange> ranges = new ArrayList<>(List.of(accepted));
        if (variables.contains(Symbols.WEIGHT) || variables.contains(Symbols.OUT_WEIGHT)) {
            for (WeightRange usual : USUAL) {
                double min = Math.max(accepted.min(), usual.min());
                double max = Math.min(accepted.max(), usual.max());
                if (min < max) {
                    ranges.add(new WeightRange(min, max));
                }
            }
        }
        return ranges.stream().distinct().toList();
    }

    /** What holds of every edge of a graph whose weights lie in the range. */
    static Term facts(WeightRange range) {
        Term weight = Symbols.WEIGHT;
        Term degree = Symbols.OUT_DEGREE;
        Term others = Symbols.OUT_WEIGHT.minus(weight);
        Term count = degree.minus(Term.ONE);
        Term facts = degree.equalTo(Term.ONE).and(others.equalTo(Term.ZERO)).or(degree.between(2, Integer.MAX_VALUE));
        if (range.min() == POSITIVE) {
            facts = facts.and(weight.greaterThan(Term.ZERO)).and(Term.ZERO.noMoreThan(others));
        } else if (Double.isFinite(range.min())) {
            Term least = Term.of(range.min());
            facts = facts.and(least.noMoreThan(weight)).and(least.times(count).noMoreThan(others));
        }
        if (Double.isFinite(range.max())) {
            Term greatest = Term.of(range.max());
            facts = facts.and(weight.noMoreThan(greatest)).and(others.noMoreThan(greatest.times(count)));
        }
        return facts;
    }
}

package org.layph.analysis.internal.proof;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Seeding;

/**
 * The conditions under which a minimum or maximum may have its seeds in its initial values, and a large finite number for
 * "no path". They add to a proof of MP, and never narrow its weights.
 */
final class SeedLaws {
    /** A smaller number is taken to be meant as a value. It gives the same results, but every vertex then has a path. */
    private static final double LEAST_SENTINEL = 1e9;

    /** Adding a weight to a number of this size leaves it as it is, unless the weight is beyond 1e283. */
    private static final double ABSORBING = 1e300;

    private final Checker checker;
    private final Subject.Functions program;
    private final Aggregate aggregate;
    private final double sign;

    SeedLaws(Checker checker, Subject.Functions program, Aggregate aggregate) {
        this.checker = checker;
        this.program = program;
        this.aggregate = aggregate;
        sign = aggregate == Aggregate.MIN ? 1 : -1;
    }

    /**
     * Extends what was proved of the initial messages.
     *
     * @param ignoresMessage whether C5 holds, so that a vertex sends its value whatever its first message was
     */
    Seeding prove(Propagation proved, boolean ignoresMessage) {
        List<Formula> starts = Stream.concat(program.initialValues().stream(), program.initialMessages().stream())
                .toList();
        PathLaws laws = new PathLaws(checker, program, aggregate, starts);
        boolean fromValues = ignoresMessage
                && !program.initialValues().stream().allMatch(this::isWorst)
                && laws.prove().equals(proved);
        // No vertex starts worse than this, so none ends worse.
        double worst = Math.min(worstKey(program.initialValues()), worstKey(program.initialMessages()));
        boolean isSentinel = Double.isNaN(program.noMessage())
                && Double.isFinite(worst)
                && worst >= LEAST_SENTINEL
                && ((worst >= ABSORBING && proved.replay() == Replay.PLUS)
                        || laws.silent(Term.of(sign * worst), proved.provedFor())
                                .isProved());
        return new Seeding(isSentinel ? OptionalDouble.of(sign * worst) : OptionalDouble.empty(), fromValues);
    }

    /**
     * Whether the kernels can start every vertex, as far as constants show. They check the rest as they run. The finding
     * is never a refutation, since a graph need not have the vertex at fault.
     */
    Finding canStart(Seeding seeding) {
        List<Double> messages = constants(program.initialMessages());
        double none = Double.isNaN(program.noMessage()) ? sign * Double.POSITIVE_INFINITY : program.noMessage();
        if (messages.size() < program.initialMessages().size()
                || (seeding.fromValues() && !messages.equals(List.of(none)))) {
            return Finding.PROVED;
        }
        return constants(program.initialValues()).stream()
                .filter(value -> value != seeding.sentinel().orElse(Double.NaN))
                .filter(value -> messages.stream().allMatch(message -> sign * value < sign * message))
                .findFirst()
                .map(value -> Finding.unknown("initialValue gives a vertex " + Term.format(value)
                        + ", which it does not pass on; make that its initial message"))
                .orElse(Finding.PROVED);
    }

    private static List<Double> constants(List<Formula> forms) {
        return forms.stream()
                .map(Formula::term)
                .filter(term -> term != null && term.isConstant())
                .map(Term::constant)
                .toList();
    }

    private boolean isWorst(Formula form) {
        return Term.of(sign * Double.POSITIVE_INFINITY).equals(form.term());
    }

    /** The worst of the forms, with the sign that makes less better. A form that is no constant may be anything. */
    private double worstKey(List<Formula> forms) {
        return forms.stream()
                .map(Formula::term)
                .mapToDouble(
                        term -> term != null && term.isConstant() ? sign * term.constant() : Double.POSITIVE_INFINITY)
                .max()
                .orElseThrow();
    }
}

package org.layph.analysis.internal.proof;

import java.util.List;
import java.util.Locale;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.program.WeightRange;

/**
 * The conditions on generate under a minimum or maximum. A product is monotone and replayable only for some messages,
 * so a proof may assume that they lie in a {@link Domain} if it also shows, by induction, that they never leave it.
 */
final class PathLaws {
    private static final Term A = Term.extended("a");
    private static final Term B = Term.extended("b");
    private static final Term MESSAGE = Term.extended("message");

    private final Checker checker;
    private final Subject.Functions program;
    private final List<Formula> seeds;
    private final Formula generate;
    private final boolean minimum;
    private final Term none;

    /** The sets of messages that a proof may assume, widest first. Each also holds the value for "no message". */
    private enum Domain {
        ALL,
        FINITE,
        NON_NEGATIVE,
        FINITE_NON_NEGATIVE
    }

    /** The seeds are every form that a vertex's first message can take. */
    PathLaws(Checker checker, Subject.Functions program, Aggregate aggregate, List<Formula> seeds) {
        this.seeds = seeds;
        this.checker = checker;
        this.program = program;
        this.generate = program.generate();
        this.minimum = aggregate == Aggregate.MIN;
        Term ignored = minimum ? Term.INFINITY : Term.INFINITY.negate();
        this.none = Double.isNaN(program.noMessage()) ? ignored : Term.of(program.noMessage());
    }

    Propagation prove() {
        for (WeightRange range : Edges.ranges(program)) {
            if (silent(none, range).isProved() && monotone(range).isProved()) {
                return withReplay(range);
            }
        }
        return Propagation.failed(monotone(program.weights()), silent(none, program.weights()), program.weights());
    }

    /** Checks that no edge makes anything better of the message. */
    Finding silent(Term message, WeightRange range) {
        Term sent = generate.send(message);
        return checker.check(
                "generate(" + message + ", edge) " + (minimum ? ">= " : "<= ") + message,
                Edges.facts(range),
                minimum ? message.atMost(sent) : sent.atMost(message));
    }

    /** Checks that generate is monotone, either for all messages or in a domain that the messages never leave. */
    private Finding monotone(WeightRange range) {
        Finding result = monotone(range, Domain.ALL);
        for (Domain domain : Domain.values()) {
            if (result.isProved()) {
                break;
            }
            result = result.or(() -> monotone(range, domain).and(() -> keepsTo(domain, range)));
        }
        return result;
    }

    private Finding monotone(WeightRange range, Domain domain) {
        return checker.check(
                "generate(a, edge) <= generate(b, edge) where a <= b",
                Edges.facts(range)
                        .and(contains(domain, A))
                        .and(contains(domain, B))
                        .and(A.noMoreThan(B)),
                generate.send(A).atMost(generate.send(B)));
    }

    private Finding keepsTo(Domain domain, WeightRange range) {
        if (domain == Domain.ALL) {
            return Finding.PROVED;
        }
        String wording =
                "every message is " + domain.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        Finding result = Finding.PROVED;
        for (Formula initial : seeds) {
            result = result.and(() -> initial.term() == null
                    ? Finding.unknown("it holds only if " + wording + ", and " + initial.problem())
                    : checker.check(wording, Term.TRUE, contains(domain, initial.term())));
        }
        return result.and(() -> checker.check(
                wording, Edges.facts(range).and(contains(domain, MESSAGE)), contains(domain, generate.send(MESSAGE))));
    }

    private Term contains(Domain domain, Term message) {
        Term nonNegative = Term.ZERO.noMoreThan(message);
        return switch (domain) {
            case ALL -> Term.TRUE;
            case FINITE -> message.isFinite().or(message.equalTo(none));
            case NON_NEGATIVE -> nonNegative.or(message.equalTo(none));
            case FINITE_NON_NEGATIVE -> nonNegative.and(message.isFinite()).or(message.equalTo(none));
        };
    }

    private Propagation withReplay(WeightRange range) {
        Finding found =
                Finding.refuted("generate reads the sender's out-degree or out-weight, which a shortcut cannot hold"
                        + " under a minimum or maximum");
        if (!program.readsDegree()) {
            found = replays(Replay.PLUS, Domain.ALL, range);
            for (Replay replay : Replay.values()) {
                for (Domain domain : Domain.values()) {
                    Finding finding = replays(replay, domain, range);
                    if (finding.isProved()) {
                        return new Propagation(finding, finding, range, finding, replay);
                    }
                    found = found.or(() -> finding);
                }
            }
            found = new Finding(
                    found.status(), "none of +, *, min and max was proved to replay generate; " + found.detail());
        }
        return new Propagation(Finding.PROVED, Finding.PROVED, range, found, null);
    }

    /**
     * Checks that the operation replays generate. A shortcut keeps only the best weight of its paths, so a better
     * weight must give a better message. A product ensures that only if weight and message are not negative.
     */
    private Finding replays(Replay replay, Domain domain, WeightRange range) {
        if (replay == Replay.TIMES && (domain == Domain.ALL || domain == Domain.FINITE)) {
            return Finding.refuted("a product needs messages that are not negative");
        }
        Term weight = generate.send(Term.of(replay.unit()));
        Term replayed =
                switch (replay) {
                    case PLUS -> MESSAGE.plus(weight);
                    case TIMES -> MESSAGE.times(weight);
                    case MIN -> MESSAGE.min(weight);
                    case MAX -> MESSAGE.max(weight);
                };
        Term usable = replay == Replay.TIMES ? weight.isFinite().and(Term.ZERO.noMoreThan(weight)) : Term.TRUE;
        String wording = "generate(message, edge) = message " + Prover.symbolOf(replay) + " generate("
                + Term.format(replay.unit()) + ", edge)";
        return checker.check(
                        wording,
                        Edges.facts(range).and(contains(domain, MESSAGE)),
                        generate.send(MESSAGE).sameAs(replayed).and(usable))
                .and(() -> keepsTo(domain, range));
    }
}

package org.layph.analysis.internal.proof;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Checker;
import org.layph.analysis.internal.solver.Finding;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Seeding;
import org.layph.program.Policy;
import org.layph.program.WeightRange;

/**
 * Checks the conditions of "Automating Incremental Graph Processing with Flexible Memoization" and derives the policies
 * that they allow. Unlike in the paper, a policy also needs the aggregate to be a sum, a minimum or a maximum, since
 * the kernels support no others. MV does not need C5, since its kernel remembers each round's aggregate.
 */
public final class Prover {
    private final Checker checker;
    private final Subject subject;
    private final AggregateLaws laws;
    private final Map<Rule, Finding> findings = new EnumMap<>(Rule.class);

    private Prover(Checker checker, Subject subject) {
        this.checker = checker;
        this.subject = subject;
        this.laws = new AggregateLaws(checker, subject.aggregate());
    }

    /** Proves what can be proved within the budget. Throws a {@link LinkageError} where Z3 is missing. */
    public static Proof prove(Subject subject, Duration budget) {
        try (Checker checker = new Checker(budget)) {
            return new Prover(checker, subject).prove();
        }
    }

    /** The symbol with which explanations write a replay operation. */
    public static String symbolOf(Replay replay) {
        return switch (replay) {
            case PLUS -> "+";
            case TIMES -> "*";
            case MIN -> "min";
            case MAX -> "max";
        };
    }

    private Proof prove() {
        Aggregate kind = Arrays.stream(Aggregate.values())
                .filter(candidate -> is(candidate).isProved())
                .findFirst()
                .orElse(null);
        Finding selection = is(Aggregate.MIN).or(() -> is(Aggregate.MAX));
        findings.put(Rule.AGGREGATE, is(Aggregate.SUM).or(() -> selection));

        Map<Policy, Finding> policies = new EnumMap<>(Policy.class);
        Subject.Functions functions = subject.functions();
        Propagation propagation = null;
        Seeding seeding = Seeding.PLAIN;
        if (functions == null) {
            Finding rounds = Finding.refuted("the program runs for a fixed number of rounds");
            policies.putAll(Map.of(Policy.MF, rounds, Policy.MP, rounds, Policy.MV, is(Aggregate.SUM)));
        } else {
            propagation = checkFunctions(functions, kind);
            Finding traceable = cite(Rule.UPDATE).and(() -> cite(Rule.C3)).and(() -> cite(Rule.NO_MESSAGE));
            policies.put(Policy.MF, is(Aggregate.SUM).and(() -> traceable));
            policies.put(Policy.MP, selection.and(() -> traceable));
            // MV computes an old message again to cancel it, so update and generate must be readable, and thus pure.
            policies.put(
                    Policy.MV,
                    is(Aggregate.SUM)
                            .and(() -> readable(functions.update()))
                            .and(() -> readable(functions.generate()))
                            .and(checker::finished));
            findings.put(Rule.C5, ignoresMessage(functions));
            if (kind != null
                    && propagation != null
                    && selection.and(() -> traceable).isProved()) {
                seeding = new SeedLaws(checker, functions, kind)
                        .prove(propagation, cite(Rule.C5).isProved());
            }
        }
        String inverse = checkAggregate();
        return new Proof(
                Collections.unmodifiableMap(findings),
                Map.copyOf(policies),
                kind,
                inverse,
                propagation == null ? WeightRange.ANY : propagation.provedFor(),
                propagation == null ? null : propagation.replay(),
                seeding);
    }

    private Finding is(Aggregate kind) {
        return subject.wholeList()
                ? Finding.refuted("the program overrides aggregateAll, which takes all the messages at once")
                : laws.matches("aggregate", subject.aggregate(), kind);
    }

    /** Checks C1, C2 and C4, and returns the inverse if there is one. */
    private @Nullable String checkAggregate() {
        AggregateLaws.Inverse inverse = laws.inverse();
        findings.put(Rule.C1, inverse.finding());
        findings.put(Rule.C2, laws.allowsPartialAggregation());
        findings.put(Rule.C4, laws.selects());
        return inverse.formula();
    }

    private @Nullable Propagation checkFunctions(Subject.Functions functions, @Nullable Aggregate proved) {
        Aggregate kind = proved != null ? proved : functions.presumed();
        findings.put(
                Rule.UPDATE,
                kind == null ? laws.sameAs(functions.update()) : laws.matches("update", functions.update(), kind));
        if (functions.generate().term() == null) {
            Stream.of(Rule.C3, Rule.NO_MESSAGE, Rule.REPLAY)
                    .forEach(rule -> findings.put(rule, readable(functions.generate())));
            return null;
        }
        if (kind == null) {
            findings.put(Rule.C3, distributes(functions));
            return null;
        }
        Propagation propagation = kind == Aggregate.SUM
                ? new SumLaws(checker, functions).prove()
                : new PathLaws(checker, functions, kind, functions.initialMessages()).prove();
        findings.put(Rule.C3, propagation.distributes());
        findings.put(Rule.NO_MESSAGE, propagation.noMessage());
        findings.put(Rule.REPLAY, propagation.replayable());
        return propagation;
    }

    /** Checks C3 as the paper states it, for an aggregate that has no kernel. */
    private Finding distributes(Subject.Functions functions) {
        Formula aggregate = subject.aggregate();
        if (aggregate.term() == null) {
            return readable(aggregate);
        }
        Formula generate = functions.generate();
        Term a = Term.finite("a");
        Term b = Term.finite("b");
        return checker.check(
                "generate(aggregate(a, b), edge) = aggregate(generate(a, edge), generate(b, edge))",
                Edges.facts(functions.weights()),
                generate.send(aggregate.combine(a, b)).sameAs(aggregate.combine(generate.send(a), generate.send(b))));
    }

    private Finding ignoresMessage(Subject.Functions functions) {
        if (functions.generate().term() == null) {
            return readable(functions.generate());
        }
        Term one = functions.generate().send(Symbols.VALUE, Term.finite("a"));
        Term other = functions.generate().send(Symbols.VALUE, Term.finite("b"));
        return checker.check(
                "generate(value, a, edge) = generate(value, b, edge)",
                Edges.facts(functions.weights()),
                one.equals(other) ? Term.TRUE : one.sameAs(other));
    }

    private Finding cite(Rule rule) {
        return rule.cite(findings.getOrDefault(rule, Finding.unknown("the aggregate has no kernel")));
    }

    private static Finding readable(Formula formula) {
        return formula.term() == null ? Finding.unknown(formula.problem()) : Finding.PROVED;
    }
}

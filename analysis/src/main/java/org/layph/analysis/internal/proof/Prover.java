package org.layph.analysis.internal.proof;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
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
 * that they allow: MF needs C1 to C3, MP needs C2 to C4, and MV needs C1 and C2. MV does without the paper's C5, since its
 * kernel remembers each round's aggregate; here C5 lets a vertex under MP start from its initial value.
 */
public final class Prover {
    private final Checker checker;
    private final Subject subject;
    private final AggregateLaws laws;
    private final Map<Rule, Finding> findings = new EnumMap<>(Rule.class);
    private final Map<Policy, Finding> policies = new EnumMap<>(Policy.class);
    private @Nullable Aggregate kind;
    private @Nullable Inverse inverse;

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
        checkAggregate();
        Finding invertible = orGeneral(is(Aggregate.SUM), Rule.C1);
        Subject.Functions functions = subject.functions();
        if (functions == null) {
            Finding rounds = Finding.refuted("the program runs for a fixed number of rounds");
            policies.putAll(Map.of(Policy.MF, rounds, Policy.MP, rounds, Policy.MV, invertible));
            return proof(null, Seeding.PLAIN);
        }
        Propagation propagation = checkFunctions(functions);
        Finding traceable = cite(Rule.UPDATE).and(() -> cite(Rule.C3)).and(() -> cite(Rule.NO_MESSAGE));
        policies.put(Policy.MF, invertible.and(() -> traceable));
        policies.put(Policy.MP, orGeneral(isExtreme(), Rule.C4).and(() -> traceable));
        // MV computes an old message again to cancel it, so update and generate must be readable, and thus pure.
        policies.put(
                Policy.MV,
                invertible
                        .and(() -> readable(functions.update()))
                        .and(() -> readable(functions.generate()))
                        .and(checker::finished));
        findings.put(Rule.C5, ignoresMessage(functions));
        if (propagation == null || !requireNonNull(policies.get(Policy.MP)).isProved()) {
            return proof(propagation, Seeding.PLAIN);
        }
        boolean sendsValue = cite(Rule.C5).isProved();
        if (kind == null) {
            return proof(propagation, new Seeding(OptionalDouble.empty(), sendsValue));
        }
        SeedLaws seeds = new SeedLaws(checker, functions, kind);
        Seeding seeding = seeds.prove(propagation, sendsValue);
        policies.put(Policy.MP, seeds.canStart(seeding));
        return proof(propagation, seeding);
    }

    private Proof proof(@Nullable Propagation propagation, Seeding seeding) {
        Inverse undoing = cite(Rule.C2).isProved() ? inverse : null;
        return new Proof(
                Collections.unmodifiableMap(findings),
                Map.copyOf(policies),
                kind,
                inverse == null ? null : inverse.describe(),
                propagation == null ? WeightRange.ANY : propagation.provedFor(),
                propagation == null ? null : propagation.replay(),
                seeding,
                undoing == null ? null : undoing.group());
    }

    private Finding is(Aggregate candidate) {
        return subject.wholeList()
                ? Finding.refuted("the program overrides aggregateAll, which takes all the messages at once")
                : laws.matches("aggregate", subject.aggregate(), candidate);
    }

    private Finding isExtreme() {
        return is(Aggregate.MIN).or(() -> is(Aggregate.MAX));
    }

    /**
     * Whether the aggregate is a special one, or else meets C2 and the given condition. Unless the latter is proved, the
     * verdict is that on the special aggregate, since a declaration taken on trust runs on its kernel.
     */
    private Finding orGeneral(Finding special, Rule condition) {
        Finding general = cite(condition).and(() -> cite(Rule.C2));
        if (special.isProved() || general.isProved()) {
            return Finding.PROVED;
        }
        return special.isRefuted() && !subject.wholeList()
                ? Finding.refuted(special.detail() + ", and " + general.detail())
                : special;
    }

    /** Checks C1, C2 and C4, and whether the aggregate has a kernel of its own. */
    private void checkAggregate() {
        kind = Arrays.stream(Aggregate.values())
                .filter(candidate -> is(candidate).isProved())
                .findFirst()
                .orElse(null);
        findings.put(Rule.AGGREGATE, is(Aggregate.SUM).or(this::isExtreme));
        findings.put(Rule.C4, laws.selects());
        inverse = cite(Rule.C4).isProved() ? null : laws.inverse().orElse(null);
        findings.put(Rule.C1, inverse == null ? laws.withoutInverse() : Finding.PROVED);
        findings.put(Rule.C2, laws.allowsPartialAggregation(inverse));
    }

    private @Nullable Propagation checkFunctions(Subject.Functions functions) {
        boolean general = kind == null
                && cite(Rule.C2).isProved()
                && (inverse != null || cite(Rule.C4).isProved());
        Aggregate special = kind != null || general ? kind : functions.presumed();
        findings.put(
                Rule.UPDATE,
                special == null
                        ? laws.sameAs(functions.update(), inverse)
                        : laws.matches("update", functions.update(), special));
        if (functions.generate().term() == null) {
            Stream.of(Rule.C3, Rule.NO_MESSAGE, Rule.REPLAY)
                    .forEach(rule -> findings.put(rule, readable(functions.generate())));
            return null;
        }
        if (special == null && !general) {
            findings.put(Rule.C3, distributes(functions));
            return null;
        }
        Propagation propagation = special == null ? ofGeneral(functions) : ofSpecial(functions, special);
        findings.put(Rule.C3, propagation.distributes());
        findings.put(Rule.NO_MESSAGE, propagation.noMessage());
        findings.put(Rule.REPLAY, propagation.replayable());
        return propagation;
    }

    private Propagation ofSpecial(Subject.Functions functions, Aggregate special) {
        return special == Aggregate.SUM
                ? new SumLaws(checker, functions).prove()
                : new PathLaws(checker, functions, special, functions.initialMessages()).prove();
    }

    /** Also narrows {@link #inverse} to the messages for which generate distributes. */
    private Propagation ofGeneral(Subject.Functions functions) {
        Inverse widest = inverse;
        if (widest == null) {
            return new SelectionLaws(checker, functions, subject.aggregate()).prove();
        }
        for (Inverse narrowed : widest.domains()) {
            Propagation propagation = new GroupLaws(checker, functions, narrowed).prove();
            if (propagation.holds()) {
                inverse = narrowed;
                return propagation;
            }
        }
        return new GroupLaws(checker, functions, widest).prove();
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
                Propagation.C3,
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

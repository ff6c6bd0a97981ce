package org.layph.analysis.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.Condition;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Replay;
import org.layph.program.Policy;
import org.layph.program.WeightRange;

/**
 * What was found out about a program, whatever it declares.
 *
 * @param conditions each condition with its verdict
 * @param policies whether MF, MP and MV are safe; a detail names the condition that stands in the way
 * @param aggregate what the aggregate was proved to be
 * @param inverse the message that cancels m
 * @param provedFor the weights for which MF or MP holds
 * @param replay the operation that replays generate, if MF or MP holds and there is one
 */
public record Proof(
        List<Condition> conditions,
        Map<Policy, Finding> policies,
        @Nullable Aggregate aggregate,
        @Nullable String inverse,
        WeightRange provedFor,
        @Nullable Replay replay) {

    /** A proof that could not begin. */
    public static Proof impossible(String cause) {
        Finding unknown = Finding.unknown(cause);
        List<Condition> conditions = Stream.of(Rule.C1, Rule.C2, Rule.C3, Rule.C4, Rule.C5)
                .map(rule -> rule.with(unknown))
                .toList();
        return new Proof(
                conditions,
                Map.of(Policy.MF, unknown, Policy.MP, unknown, Policy.MV, unknown),
                null,
                null,
                WeightRange.ANY,
                null);
    }

    /** Whether the policy is safe. ME always is. */
    public Finding allows(Policy policy) {
        return policies.getOrDefault(policy, Finding.PROVED);
    }

    public Policy cheapest() {
        return Arrays.stream(Policy.values())
                .filter(policy -> allows(policy).isProved())
                .findFirst()
                .orElseThrow();
    }

    /** Why no operation replays generate, given that MF or MP holds and none does. */
    public String whyNoReplay() {
        return conditions.stream()
                .filter(condition -> condition.name().equals(Rule.REPLAY.label()))
                .map(Condition::detail)
                .collect(Collectors.joining());
    }
}

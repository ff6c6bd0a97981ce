package org.layph.analysis.internal.proof;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Group;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Seeding;
import org.layph.program.Policy;
import org.layph.program.WeightRange;

/**
 * The findings about a program, which do not depend on the policy that it declares.
 *
 * @param conditions each condition with its verdict
 * @param policies whether MF, MP and MV are safe; a detail names the condition that stands in the way
 * @param aggregate what the aggregate was proved to be
 * @param inverse the message that cancels m
 * @param provedFor the weights for which MF or MP holds
 * @param replay the operation that replays generate, if MF or MP holds and there is one
 * @param seeding under MP, how the vertices start
 * @param group how the aggregate is undone, if C1 and C2 hold
 */
public record Proof(
        Map<Rule, Finding> conditions,
        Map<Policy, Finding> policies,
        @Nullable Aggregate aggregate,
        @Nullable String inverse,
        WeightRange provedFor,
        @Nullable Replay replay,
        Seeding seeding,
        @Nullable Group group) {

    /** Returns a proof in which every finding is unknown for the given cause. */
    public static Proof impossible(String cause) {
        Finding unknown = Finding.unknown(cause);
        Map<Rule, Finding> conditions = new EnumMap<>(Rule.class);
        EnumSet.range(Rule.C1, Rule.C5).forEach(rule -> conditions.put(rule, unknown));
        return new Proof(
                conditions,
                Map.of(Policy.MF, unknown, Policy.MP, unknown, Policy.MV, unknown),
                null,
                null,
                WeightRange.ANY,
                null,
                Seeding.PLAIN,
                null);
    }

    /** Whether the policy is safe. ME always is. */
    public Finding allows(Policy policy) {
        return policies.getOrDefault(policy, Finding.PROVED);
    }

    public boolean holds(Rule rule) {
        return conditions.containsKey(rule)
                && requireNonNull(conditions.get(rule)).isProved();
    }

    public Policy cheapest() {
        return Arrays.stream(Policy.values())
                .filter(policy -> allows(policy).isProved())
                .findFirst()
                .orElseThrow();
    }

    /** The reason why no operation replays generate, for a program that allows MF or MP but has no replay. */
    public String whyNoReplay() {
        return conditions.getOrDefault(Rule.REPLAY, Finding.PROVED).detail();
    }
}

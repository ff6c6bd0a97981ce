package org.layph.analysis.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Prover;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Group;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.plan.Seeding;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/** Decides how a program runs: by its declaration if it is built in, and otherwise by proof. Any thread may call it. */
public final class Planner {
    private static final String OWN_VALUES =
            "shortcuts carry only messages, and it gives vertices an initial value other than 0";

    private Planner() {}

    /**
     * What the engine may assume of the program. For a built-in one, this loads neither Z3 nor ASM.
     *
     * @throws ProgramException if the program declares a policy that is wrong for it
     */
    public static Traits traitsOf(Program program) {
        Program base = Derivations.base(program);
        if (isBuiltIn(base)) {
            return ofBuiltIn(base);
        }
        Traits traits = decide(base, AnalysedProgram.of(base));
        if (!Derivations.nearestSources(program).isEmpty()) {
            checkSources(Derivations.parts(program), traits);
        }
        return traits;
    }

    /** One search serves several sources only if their programs are the same minimum or maximum but for their seeds. */
    private static void checkSources(List<Program> parts, Traits traits) {
        Program base = parts.get(0);
        if (traits.policy() != Policy.MP) {
            throw new ProgramException(base.name() + " has no nearest source: it runs under " + traits.policy()
                    + ", not MP" + (traits.remark().isEmpty() ? "" : "; " + traits.remark()));
        }
        for (Program part : parts.subList(1, parts.size())) {
            Traits own = decide(part, AnalysedProgram.of(part));
            if (!own.familyKey(part).equals(traits.familyKey(base))
                    || !own.provedFor().equals(traits.provedFor())
                    || !own.seeding().equals(traits.seeding())) {
                throw new ProgramException(base.name()
                        + " has no nearest source: its generate was not proved to be the same for every source");
            }
        }
    }

    /** The traits that an explanation shows: the proved ones, or the declared ones of an unproved built-in program. */
    public static Traits shownTraits(Program program, AnalysedProgram proved) {
        Traits traits = decide(program, proved);
        return !proved.proof().allows(traits.policy()).isProved() && isBuiltIn(program) ? ofBuiltIn(program) : traits;
    }

    /** Reads and proves the program without the cache of proofs, so that a proof can be timed. */
    public static Policy proveAfresh(Program program) {
        return AnalysedProgram.of(program, subject -> Prover.prove(subject, AnalysedProgram.BUDGET))
                .proof()
                .cheapest();
    }

    /** Whether the program's declaration needs no proof. Tests check each built-in declaration against a proof. */
    private static boolean isBuiltIn(Program program) {
        return Traits.isBuiltIn(program) && program.declaredPolicy().isPresent();
    }

    private static Traits ofBuiltIn(Program program) {
        Policy policy = program.declaredPolicy().orElseThrow();
        if (program instanceof RoundProgram rounds) {
            return new Traits(
                    policy, null, null, Probing.readsOf(rounds), program.weights(), new Object(), Obstacles.ROUNDS);
        }
        return Probing.ofBuiltIn((VertexProgram) program);
    }

    static Traits decide(Program program, AnalysedProgram proved) {
        Proof proof = proved.proof();
        Policy policy = program.declaredPolicy().orElse(proof.cheapest());
        Finding allowed = proof.allows(policy);
        if (allowed.isRefuted()) {
            throw wrongDeclaration(program, allowed.detail());
        }
        boolean needsRounds = policy == Policy.MV || policy == Policy.ME;
        WeightRange weights = needsRounds ? program.weights() : intersection(proof.provedFor(), program.weights());
        if (!allowed.isProved()) {
            String remark = "its declared policy " + policy + " is taken on trust, as " + allowed.detail();
            return new Traits(
                    policy, trustedAggregate(program, policy), null, proved.reads(), weights, new Object(), remark);
        }
        Group group = proof.aggregate() == null ? proof.group() : null;
        if (needsRounds) {
            String remark = policy == proof.cheapest()
                    ? Obstacles.describe(program, proved)
                    : "it declares the policy " + policy + ", which has no shortcuts";
            return new Traits(
                    policy, null, null, proved.reads(), weights, proved.sharingKey(), remark, Seeding.PLAIN, group);
        }
        if (proof.aggregate() == Aggregate.SUM && proved.startsWithValues()) {
            return new Traits(
                    policy,
                    null,
                    null,
                    proved.reads(),
                    weights,
                    proved.sharingKey(),
                    OWN_VALUES,
                    Seeding.PLAIN,
                    Group.SUM);
        }
        String remark = proof.replay() == null ? proof.whyNoReplay() : "";
        return new Traits(
                policy,
                proof.aggregate(),
                proof.replay(),
                proved.reads(),
                weights,
                proved.sharingKey(),
                remark,
                proof.seeding(),
                group);
    }

    /** Checks an unproved declaration as far as possible, and returns the aggregate if the policy is MF or MP. */
    private static @Nullable Aggregate trustedAggregate(Program program, Policy policy) {
        if (program instanceof RoundProgram rounds) {
            if (policy != Policy.MV || AnalysedProgram.overridesAggregateAll(rounds)) {
                throw wrongDeclaration(
                        program,
                        "a program of fixed rounds runs under ME, or under MV if it does not override aggregateAll");
            }
            return null;
        }
        if (policy == Policy.MV) {
            return null;
        }
        String needed = policy == Policy.MF ? "both the sum" : "both the minimum or both the maximum";
        return AnalysedProgram.presumedAggregate((VertexProgram) program)
                .orElseThrow(
                        () -> wrongDeclaration(program, "on sample numbers, aggregate and update are not " + needed));
    }

    private static WeightRange intersection(WeightRange one, WeightRange other) {
        return new WeightRange(Math.max(one.min(), other.min()), Math.min(one.max(), other.max()));
    }

    private static ProgramException wrongDeclaration(Program program, String reason) {
        return new ProgramException(program.name() + " declares the policy "
                + program.declaredPolicy().orElseThrow() + ", which is wrong for it: " + reason);
    }
}

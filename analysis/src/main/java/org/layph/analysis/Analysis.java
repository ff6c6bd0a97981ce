package org.layph.analysis;

import java.util.Optional;
import org.layph.analysis.internal.AnalysedProgram;
import org.layph.analysis.internal.Planner;
import org.layph.analysis.internal.proof.Prover;
import org.layph.analysis.internal.proof.Rule;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Program;
import org.layph.program.ProgramException;

/** Shows what Z3 proves of a program. An engine does the same on its own, so this is only for looking. */
public final class Analysis {
    private Analysis() {}

    /**
     * Proves what it can of the program, even a built-in one. Code that cannot be read, a time-out or a platform without
     * Z3 is no error: the conditions are then {@link Verdict#UNKNOWN}. Any thread may call this.
     *
     * @throws ProgramException if the program declares a policy that the proof refutes
     */
    public static Explanation explain(Program program) {
        Program base = Derivations.base(program);
        AnalysedProgram proved = AnalysedProgram.of(base);
        // A user's programs may be fit one by one, and yet be refused together.
        Traits traits =
                Traits.isBuiltIn(base) || Derivations.nearestSources(program).isEmpty()
                        ? Planner.shownTraits(base, proved)
                        : Planner.traitsOf(program);
        Optional<Replay> replay = Optional.ofNullable(traits.replay());
        return new Explanation(
                program.name(),
                traits.policy(),
                traits.canBeLayered(),
                traits.remark(),
                traits.provedFor(),
                proved.proof().conditions().entrySet().stream()
                        .map(each -> condition(each.getKey(), each.getValue()))
                        .toList(),
                Optional.ofNullable(proved.proof().inverse()),
                replay.stream().mapToDouble(Replay::unit).findFirst(),
                replay.map(Prover::symbolOf));
    }

    private static Condition condition(Rule rule, Finding finding) {
        return new Condition(
                rule.label(), rule.statement(), Verdict.valueOf(finding.status().name()), finding.detail());
    }
}

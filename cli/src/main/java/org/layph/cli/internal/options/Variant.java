package org.layph.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.plan.Derivations;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** What {@code --nearest} and {@code --reverse} make of the programs of an algorithm. */
public record Variant(boolean nearest, boolean reverse) {
    /** Returns the programs to run, given one for each source, or just one if there are no sources. */
    public List<Program> apply(List<VertexId> sources, List<Program> programs) {
        List<Program> combined = nearest ? List.of(nearestOf(sources, programs)) : programs;
        return combined.stream().map(this::orient).toList();
    }

    Program orient(Program program) {
        UsageException.require(
                !reverse || !program.ignoresDirection(),
                program.name() + " does not use --reverse: it ignores the direction of edges");
        return reverse ? Derivations.reversed(program) : program;
    }

    private static Program nearestOf(List<VertexId> sources, List<Program> programs) {
        Map<VertexId, VertexProgram> bySource = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            if (!(programs.get(i) instanceof VertexProgram program)) {
                throw new UsageException(programs.get(i).name() + " does not use --nearest: it is a RoundProgram");
            }
            bySource.put(sources.get(i), program);
        }
        Program combined = UsageException.ifRefused(
                () -> Algorithms.nearest(sources, source -> requireNonNull(bySource.get(source))));
        try {
            Planner.traitsOf(combined);
        } catch (ProgramException unfit) {
            throw new UsageException(String.valueOf(unfit.getMessage()), unfit);
        }
        return combined;
    }
}

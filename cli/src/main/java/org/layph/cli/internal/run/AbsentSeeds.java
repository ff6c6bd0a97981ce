package org.layph.cli.internal.run;

import java.util.List;
import java.util.function.UnaryOperator;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.plan.Derivations;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** Tells the user of the seeds of {@code --seeds} that the graph lacks, in one line however many they are. */
public final class AbsentSeeds {
    private final List<VertexId> seeds;
    private final Terminal terminal;
    private List<VertexId> told = List.of();

    /** Any program but PageRank on weighted seeds has none. */
    public AbsentSeeds(Program program, Terminal terminal) {
        seeds = List.copyOf(Derivations.weightedSeeds(program));
        this.terminal = terminal;
    }

    /**
     * Warns of the absent seeds, unless they are those of the last warning.
     *
     * @param missing picks the vertices that the graph lacks
     * @param mayCome whether updates may add seeds or may have removed them; otherwise it is an error if all are absent
     */
    public void check(UnaryOperator<List<VertexId>> missing, boolean mayCome) {
        List<VertexId> absent = seeds.isEmpty() ? seeds : missing.apply(seeds);
        if (absent.isEmpty() || absent.equals(told)) {
            return;
        }
        told = absent;
        if (absent.size() < seeds.size()) {
            terminal.warn("the graph lacks " + absent.size() + " of the " + seeds.size() + " seeds, first "
                    + absent.get(0) + "; the others share the jumps");
            return;
        }
        String none = "the graph has none of the seeds, such as " + absent.get(0);
        UsageException.require(mayCome, none);
        terminal.warn(none + "; all values are 0 until one is added");
    }
}

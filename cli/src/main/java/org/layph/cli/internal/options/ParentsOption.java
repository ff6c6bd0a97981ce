package org.layph.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.program.Policy;
import org.layph.program.Program;
import picocli.CommandLine.Option;

/** {@code --parents}, for the commands whose result has one row for each vertex of one graph. */
public final class ParentsOption {
    @Option(
            names = "--parents",
            negatable = true,
            description = "A last column with the vertex before this one on its path. A saved run remembers it.")
    private @Nullable Boolean parents;

    public boolean isWanted(boolean unlessGiven) {
        return parents == null ? unlessGiven : parents;
    }

    /** Refuses a program without paths now, and not after a long run. */
    public static void check(Program program) {
        Policy policy = Planner.traitsOf(program).policy();
        UsageException.require(
                policy == Policy.MP,
                program.name()
                        + " does not use --parents: only a minimum or maximum, or another selection, has paths, and it runs under "
                        + policy);
    }
}

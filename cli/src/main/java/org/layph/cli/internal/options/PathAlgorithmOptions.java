package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The first argument of a command that gives an algorithm its sources itself. */
public final class PathAlgorithmOptions {
    @Parameters(
            index = "0",
            paramLabel = "ALGORITHM",
            completionCandidates = BuiltInAlgorithm.Names.class,
            description = "sssp, bfs, sswp, ssnp, viterbi, reach, or your own Program.java with a source.")
    private String name = "";

    @Option(names = "--probabilities", description = "For viterbi: multiply the weights, and not their inverses.")
    private boolean probabilities;

    /** Checks the options, compiles a user's file, and returns what makes the program for a source. */
    public Function<VertexId, VertexProgram> programFrom() {
        boolean builtIn = !name.toLowerCase(Locale.ROOT).endsWith(".java");
        UsageException.require(
                !probabilities || (builtIn && BuiltInAlgorithm.named(name).uses("--probabilities")),
                name + " does not use --probabilities");
        if (!builtIn) {
            UserProgram own = UserProgram.compile(Path.of(name));
            return source -> {
                if (own.programs(List.of(source)).get(0) instanceof VertexProgram program) {
                    return program;
                }
                throw new UsageException(name + " has no routes: it is no VertexProgram");
            };
        }
        return BuiltInAlgorithm.named(name)
                .pathProgram(probabilities)
                .orElseThrow(() -> new UsageException(
                        name + " has no routes; give sssp, bfs, sswp, ssnp, viterbi, reach or a .java file"));
    }
}

package org.layph.cli.internal.options;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.layph.cli.internal.terminal.Spelling;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** The built-in algorithms, each with the options that it uses. */
enum BuiltInAlgorithm {
    SSSP("--source --nearest"),
    BFS("--source --nearest"),
    SSWP("--source --nearest"),
    SSNP("--source --nearest"),
    VITERBI("--source --nearest --probabilities"),
    REACH("--source --nearest"),
    WCC(""),
    PAGERANK("--damping --weighted"),
    PPR("--source --seeds --damping --weighted"),
    PHP("--source"),
    KATZ("--alpha"),
    CDLP("--rounds"),
    GCN("--features --matrices --widths --rounds --seed"),
    COMMNET("--features --matrices --widths --rounds --seed"),
    GRAPHSAGE("--features --matrices --widths --rounds --seed"),
    GIN("--features --matrices --widths --rounds --seed --epsilon");

    private final String options;

    BuiltInAlgorithm(String options) {
        this.options = options;
    }

    static BuiltInAlgorithm named(String name) {
        int position = names().indexOf(name.toLowerCase(Locale.ROOT));
        if (position < 0) {
            throw new UsageException("unknown algorithm '" + name + "'"
                    + Spelling.suggestion(name, names())
                            .orElse("; give a .java file or one of " + String.join(", ", names())));
        }
        return values()[position];
    }

    static List<String> names() {
        return Arrays.stream(values()).map(Converters::nameOf).toList();
    }

    /** Whether {@code --reverse} has a meaning is left to the program, as it is for a user's. */
    boolean uses(String option) {
        return option.equals("--reverse") || List.of(options.split(" ", -1)).contains(option);
    }

    /** What makes the program for a source, if the algorithm is a minimum or maximum along paths. */
    Optional<Function<VertexId, VertexProgram>> pathProgram(boolean probabilities) {
        return switch (this) {
            case SSSP -> Optional.of(Algorithms::shortestPaths);
            case BFS -> Optional.of(Algorithms::breadthFirst);
            case SSWP -> Optional.of(Algorithms::widestPaths);
            case SSNP -> Optional.of(Algorithms::narrowestPaths);
            case VITERBI -> Optional.of(probabilities ? Algorithms::mostProbablePaths : Algorithms::viterbi);
            case REACH -> Optional.of(Algorithms::reachability);
            default -> Optional.empty();
        };
    }

    /** For help, and completion in a shell. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names().iterator();
        }
    }
}

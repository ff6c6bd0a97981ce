package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.internal.output.ResultWriter;
import picocli.CommandLine.Option;

/** Where the final result and the timings go. */
public final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Write the result here, and not to standard output. A .csv name gives CSV with a header, and .parquet Parquet.")
    private @Nullable Path output;

    @Option(names = "--top", paramLabel = "N", description = "Only the N best vertices, best first.")
    private @Nullable Integer top;

    @Option(names = "--stats", paramLabel = "FILE", description = "One line of JSON for each batch, with its timings.")
    private @Nullable Path stats;

    @Option(names = "--verify", description = "Compare the result with an independent computation from scratch.")
    private boolean verify;

    /** Refuses a bad value or an unwritable file now, and not after a long run. */
    public void check() {
        UsageException.require(top == null || top >= 0, "--top must be at least 0, not " + top);
        Destinations.checkWritable(output);
        Destinations.checkWritable(stats);
    }

    public Optional<Path> output() {
        return Optional.ofNullable(output);
    }

    public Optional<Integer> top() {
        return Optional.ofNullable(top);
    }

    public Optional<Path> stats() {
        return Optional.ofNullable(stats);
    }

    public boolean verifies() {
        return verify;
    }

    /** Rows of two shapes on one stream are of no use to a script. So if a log takes standard output, the result must be asked for. */
    public boolean wantsResult(Optional<Path> changes) {
        return output != null
                || top != null
                || !(Terminal.isStandard(stats)
                        || changes.filter(Terminal::isStandard).isPresent());
    }

    /** Writes the result, to a file whole or not at all. TSV has no header. */
    public void write(List<String> header, Terminal terminal, Consumer<ResultWriter> rows) {
        Path file = output().orElse(Path.of("-"));
        Destinations.write(file, terminal, stream -> {
            ResultWriter writer = ResultWriter.forWholeFile(file, stream, header);
            rows.accept(writer);
            writer.flush();
        });
    }
}

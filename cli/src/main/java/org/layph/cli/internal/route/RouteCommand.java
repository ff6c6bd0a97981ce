package org.layph.cli.internal.route;

import com.google.gson.JsonObject;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Routes;
import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.options.PathAlgorithmOptions;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.output.AbsentDeletions;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.output.Statistics;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BatchSource;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.internal.routes.PathPrograms;
import org.layph.program.VertexProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph route}. */
@Command(
        name = "route",
        description = "Answers between any two vertices, after the updates.",
        footer = {
            "  layph route sssp roads.gr --pairs trips.txt --paths",
            "  layph route sssp roads.gr --updates traffic.txt --batch-size 100 --pairs trips.txt --stats -",
            "  layph route sswp links.csv --from senders.txt --to receivers.txt --output table.csv"
        })
public final class RouteCommand extends Subcommand {
    @Mixin
    private final PathAlgorithmOptions algorithm = new PathAlgorithmOptions();

    @Parameters(index = "1", paramLabel = "GRAPH", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Mixin
    private final PairOptions asked = new PairOptions();

    @Mixin
    private final UpdateOptions updates = new UpdateOptions();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Write the rows here, and not to standard output. A .csv name gives CSV with a header, and .parquet Parquet.")
    private @Nullable Path output;

    @Option(
            names = "--stats",
            paramLabel = "FILE",
            description = "One line of JSON for building, for each batch, and for the queries.")
    private @Nullable Path stats;

    @Option(names = "--verify", description = "Compare the first 16 sources' answers with a computation from scratch.")
    private boolean verify;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            completionCandidates = EngineOptions.Modes.class,
            description = "auto (the default), layered, or flat, which searches from both ends without levels.")
    private Mode mode = Mode.AUTO;

    @Option(names = "--strict", description = EngineOptions.STRICT_HELP)
    private boolean strict;

    @Mixin
    private final LayeringOptions layering = new LayeringOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    @Override
    public void run() {
        Function<VertexId, VertexProgram> programFrom = algorithm.programFrom();
        check(programFrom);
        UpdateOptions.Opened opened = updates.open(graphFile, reading, programFrom.apply(VertexId.of(0)), terminal());
        try (Layph layph = layering.configure(Layph.builder(opened.graph()))
                        .mode(mode)
                        .strict(strict)
                        .concurrentReads(false)
                        .monitor(terminal())
                        .build();
                Routes routes = UsageException.ifRefused(() -> layph.routes(programFrom));
                BatchLog log = stats == null ? null : new BatchLog(stats, terminal())) {
            Consumer<Supplier<JsonObject>> statistics = line -> {
                if (log != null) {
                    log.writeLine(line.get().toString());
                }
            };
            statistics.accept(() -> Statistics.line(List.of(routes.firstReport())));
            opened.batches().ifPresent(batches -> follow(layph, batches, statistics));
            Pairs pairs = asked.read(layph.graph(), reading.forText(terminal()).build(), terminal());
            terminal().releaseNotices();
            if (verify) {
                terminal().notice(RouteVerification.check(layph.graph(), routes, programFrom, pairs, terminal()));
            }
            Duration time = answer(routes, pairs);
            statistics.accept(() -> Statistics.ofRoutes(pairs.count(), time, routes));
        } finally {
            opened.batches().ifPresent(BatchSource::close);
        }
    }

    /** Refuses bad options, and a program that has no routes, before a long load. */
    private void check(Function<VertexId, VertexProgram> programFrom) {
        asked.check();
        layering.check();
        UsageException.ifRefused(() -> new PathPrograms(programFrom));
        Destinations.checkDistinct(spec());
        Destinations.checkWritable(output);
        Destinations.checkWritable(stats);
        long readers = spec().args().stream()
                .filter(argument -> !(argument instanceof OptionSpec option
                        && List.of("--output", "--stats").contains(option.longestName())))
                .filter(argument -> argument.originalStringValues().contains("-"))
                .count();
        UsageException.require(readers <= 1, "only one of the files can be standard input");
    }

    private void follow(Layph layph, BatchSource batches, Consumer<Supplier<JsonObject>> statistics) {
        AbsentDeletions absent = new AbsentDeletions();
        for (Optional<UpdateBatch> next = batches.next(); next.isPresent(); next = batches.next()) {
            BatchReport report;
            try {
                report = layph.apply(next.get());
            } catch (RejectedBatchException rejection) {
                throw batches.blame(rejection);
            }
            FailureException.throwFirst(report.batch(), report.failures());
            absent.add(report.batch(), report.absent());
            statistics.accept(() -> Statistics.line(List.of(report)));
            terminal().progress("updates", batches.consumed(), -1);
        }
        absent.warn(batches.name(), terminal());
    }

    /** Writes the rows, and returns the time of answering. As in {@code run}, statistics on standard output take the rows' place there. */
    private Duration answer(Routes routes, Pairs pairs) {
        Answers answers = new Answers(routes, pairs, asked.wantsPaths(), layering.threads(), terminal());
        if (output == null && Terminal.isStandard(stats)) {
            answers.writeTo(ResultWriter.tsv(OutputStream.nullOutputStream()));
        } else {
            Path file = output == null ? Path.of("-") : output;
            Destinations.write(file, terminal(), stream -> {
                ResultWriter writer = ResultWriter.forWholeFile(file, stream, answers.header());
                answers.writeTo(writer);
                writer.flush();
            });
        }
        return answers.time();
    }
}

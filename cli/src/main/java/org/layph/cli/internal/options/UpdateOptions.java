package org.layph.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Location;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BatchSource;
import org.layph.formats.ReadOptions;
import org.layph.formats.Timeline;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Graph;
import org.layph.kafka.KafkaUpdates;
import org.layph.program.Program;
import picocli.CommandLine.Option;

/** Where updates come from, and how they are cut into batches. */
public final class UpdateOptions {
    /** A topic has no end, and its producers need not know of commit. */
    private static final Duration TOPIC_WAIT = Duration.ofSeconds(1);

    @Option(
            names = "--updates",
            paramLabel = "FILE",
            converter = Location.Parser.class,
            description = "Lines of 'a u v [w]', 'd u v [w]', 'u u v w', 'a v', 'd v' and 'commit'. With -, each batch"
                    + " on standard input is applied as it arrives. A command that runs on also takes"
                    + " kafka://HOST:PORT/TOPIC.")
    private @Nullable Location location;

    @Option(names = "--batch-size", paramLabel = "N", description = "Also end a batch after N updates.")
    private @Nullable Integer batchSize;

    @Option(
            names = "--replay",
            description = "Add timestamped edges in time order: those of --updates, or else those of the graph itself.")
    private boolean replay;

    @Option(
            names = "--interval",
            paramLabel = "SPAN",
            converter = Converters.Span.Parser.class,
            description = "With --replay: one batch for each span of time, such as 500, 15m, 12h or 7d.")
    private Converters.@Nullable Span interval;

    @Option(
            names = "--window",
            paramLabel = "SPAN",
            converter = Converters.Span.Parser.class,
            description = "With --replay: delete each edge this long after its time.")
    private Converters.@Nullable Span window;

    /**
     * A graph with its updates.
     *
     * @param graph the graph before the first batch
     * @param batches the updates, if there are any; the caller closes them
     */
    public record Opened(Graph graph, Optional<BatchSource> batches) {}

    /** Whether any batch can come. */
    public boolean isPresent() {
        return location != null || replay;
    }

    /** Whether the graph starts empty, and its file gives the updates. */
    public boolean replaysGraph() {
        return replay && location == null;
    }

    public boolean isLive() {
        return isTopic()
                || file().filter(file -> Terminal.isStandard(file) || !Files.isRegularFile(file))
                        .isPresent();
    }

    public boolean isTopic() {
        return topic().isPresent();
    }

    Optional<String> topic() {
        return Location.topicOf(location);
    }

    private Optional<Path> file() {
        return Location.fileOf(location);
    }

    /** The absolute path of the updates, or nothing if they are in no regular file. */
    public String identity() {
        return isLive()
                ? ""
                : file().map(file -> file.toAbsolutePath().normalize().toString())
                        .orElse("");
    }

    /** For a command that can open the updates only after a long load. */
    public void checkEarly() {
        check();
        file().ifPresent(file ->
                UsageException.require(Terminal.isStandard(file) || Files.exists(file), file + ": no such file"));
    }

    /** For a command that reads the updates to their end. */
    public Opened open(Path graphFile, GraphOptions reading, Program program, Terminal terminal) {
        UsageException.require(!isTopic(), "this command reads --updates to their end, and a topic has none");
        return open(graphFile, reading, program, terminal, new LiveOptions());
    }

    /** Opens the updates first, so that a mistyped name is not found out after a long load. */
    public Opened open(Path graphFile, GraphOptions reading, Program program, Terminal terminal, LiveOptions live) {
        check(live);
        if (replaysGraph()) {
            UsageException.require(
                    !reading.addsVertices(),
                    "--vertices needs a graph to start from; give that as GRAPH, and the timestamped file as --updates");
            Timeline timeline =
                    timeline(graphFile, reading.builder(program, terminal).build(), terminal);
            return new Opened(timeline.emptyGraph(), Optional.of(batchesOf(timeline)));
        }
        UsageException.require(
                !Terminal.isStandard(graphFile)
                        || file().filter(Terminal::isStandard).isEmpty(),
                "the graph and --updates cannot both be standard input");
        Optional<BatchSource> batches = open(reading, program, terminal, live, Map.of());
        try {
            Graph graph = reading.read(graphFile, program, terminal);
            return new Opened(graph, batches.map(source -> NameCheck.of(source, graph, terminal)));
        } catch (RuntimeException failure) {
            batches.ifPresent(BatchSource::close);
            throw failure;
        }
    }

    /** Opens {@code --updates}, if it was given. A topic is opened at its place in the notes. */
    public Optional<BatchSource> open(
            GraphOptions reading, Program program, Terminal terminal, LiveOptions live, Map<String, String> notes) {
        check(live);
        if (location == null) {
            return Optional.empty();
        }
        ReadOptions options = reading.builder(program, terminal).build();
        return file().map(file -> open(file, live.batchWait(), options, terminal))
                .or(() -> topic().map(address -> KafkaUpdates.open(
                        live.topic(address), size(), live.batchWait().orElse(TOPIC_WAIT), options, notes)));
    }

    private BatchSource open(Path file, Optional<Duration> wait, ReadOptions options, Terminal terminal) {
        if (replay) {
            return batchesOf(timeline(file, options, terminal));
        }
        if (Terminal.isStandard(file)) {
            String name = GraphOptions.STANDARD_INPUT;
            return wait.isPresent()
                    ? UpdateFiles.open(terminal.in(), name, size(), wait.get(), options)
                    : UpdateFiles.open(terminal.in(), name, size(), options);
        }
        return wait.isPresent()
                ? UpdateFiles.open(file, size(), wait.get(), options)
                : UpdateFiles.open(file, size(), options);
    }

    private void check(LiveOptions live) {
        check();
        UsageException.require(
                !replay || live.batchWait().isEmpty(),
                "--replay reads all its edges first, so --batch-wait has no use");
    }

    private void check() {
        UsageException.require(size() >= 1, "--batch-size must be at least 1, not " + batchSize);
        UsageException.require(batchSize == null || isPresent(), "--batch-size needs --updates or --replay");
        UsageException.require(!replay || !isTopic(), "--replay reads its edges to their end, and a topic has none");
        UsageException.require(replay || window == null, "--window needs --replay");
        UsageException.require(replay || interval == null, "--interval needs --replay");
        UsageException.require(batchSize == null || interval == null, "--interval contradicts --batch-size");
    }

    private int size() {
        return batchSize == null ? UpdateFiles.UNTIL_COMMIT : batchSize;
    }

    private Timeline timeline(Path edges, ReadOptions options, Terminal terminal) {
        Timeline timeline = Terminal.isStandard(edges)
                ? Timeline.read(terminal.in(), GraphOptions.STANDARD_INPUT, options)
                : Timeline.read(edges, options);
        return window == null
                ? timeline
                : window.duration()
                        .map(timeline::window)
                        .orElseGet(() -> timeline.window(requireNonNull(window).amount()));
    }

    private BatchSource batchesOf(Timeline timeline) {
        Converters.Span span = interval;
        return UsageException.ifRefused(() -> span == null
                ? timeline.byCount(size())
                : span.duration().map(timeline::byInterval).orElseGet(() -> timeline.byInterval(span.amount())));
    }
}

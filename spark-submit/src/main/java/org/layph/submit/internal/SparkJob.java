package org.layph.submit.internal;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.BatchLog;
import org.layph.cli.internal.FailureException;
import org.layph.cli.internal.SparkRunner;
import org.layph.cli.internal.Statistics;
import org.layph.cli.internal.Terminal;
import org.layph.cli.internal.UsageException;
import org.layph.cli.internal.Verification;
import org.layph.cli.internal.Words;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;
import org.layph.spark.SparkReport;

/** Takes computed queries on Spark through the updates to the final result. */
final class SparkJob {
    private final SparkLayph layph;
    private final List<SparkQuery> queries;
    private final SparkRunner.Order order;
    private final Terminal terminal;
    private final Rows rows;

    /** For {@code --verify}: the whole graph, which follows the batches on the driver. */
    private final Optional<GraphStore> whole;

    private final Set<VertexId> neverSeen;
    private final List<Consumer<SparkReport>> followers = new ArrayList<>();
    private long absent;
    private long firstAbsent;

    SparkJob(SparkLayph layph, List<SparkQuery> queries, SparkRunner.Order order, Optional<GraphStore> whole) {
        this.layph = layph;
        this.queries = queries;
        this.order = order;
        this.whole = whole;
        terminal = order.terminal();
        rows = new Rows(layph, queries, order.sources());
        neverSeen = new LinkedHashSet<>(missingSources());
    }

    void run() {
        try (ChangeLog changes = order.streaming()
                        .changes()
                        .map(file -> new ChangeLog(rows, file, order))
                        .orElse(null);
                BatchLog statistics = order.output()
                        .stats()
                        .map(file -> new BatchLog(file, terminal))
                        .orElse(null)) {
            if (changes != null) {
                followers.add(report -> changes.endBatch(report.batch()));
            }
            if (statistics != null) {
                statistics.writeLine(
                        line(queries.stream().map(SparkQuery::firstReport).toList()));
                followers.add(report -> statistics.writeLine(line(List.of(report))));
            }
            order.batches().ifPresent(this::follow);
        }
        neverSeen.forEach(source -> UsageException.require(
                order.spark().checkpoints().isPresent(),
                order.graph() + ": source " + source + " is not in the graph"));
        missingSources()
                .forEach(source -> terminal.warn(
                        "source " + source + " is not in the graph; nothing is reachable until it is added"));
        terminal.releaseNotices();
        whole.ifPresent(this::verify);
        boolean taken = Stream.of(order.streaming().changes(), order.output().stats())
                .flatMap(Optional::stream)
                .anyMatch(Terminal::isStandard);
        if (!taken
                || order.output().output().isPresent()
                || order.output().top().isPresent()) {
            rows.write(order.output(), terminal);
        }
    }

    private List<VertexId> missingSources() {
        Set<VertexId> present = queries.get(0).values(order.sources()).keySet();
        return order.sources().stream()
                .filter(source -> !present.contains(source))
                .toList();
    }

    private void follow(BatchSource batches) {
        if (order.live()) {
            terminal.releaseNotices();
        }
        Bookmark bookmark = new Bookmark();
        layph.lastMicroBatch().ifPresent(recorded -> passOver(batches, bookmark, recorded));
        long before = layph.batches();
        try {
            for (Optional<UpdateBatch> batch = batches.next(); batch.isPresent(); batch = batches.next()) {
                apply(batch.get(), bookmark.pass(batch.get()), batches);
                terminal.progress("updates", batches.consumed(), -1);
            }
        } catch (BadInputException bad) {
            throw layph.batches() == before
                    ? bad
                    : new UsageException(bad.getMessage() + " (stopped after batch " + layph.batches() + ")", bad);
        }
        if (absent > 0) {
            terminal.warn(Words.absentDeletions(batches.name(), absent, firstAbsent));
        }
    }

    private void passOver(BatchSource batches, Bookmark bookmark, long recorded) {
        long reached = 0;
        for (long left = Bookmark.batchesOf(recorded); left > 0; left--) {
            Optional<UpdateBatch> batch = batches.next();
            if (batch.isEmpty()) {
                break;
            }
            reached = bookmark.pass(batch.get());
            whole.ifPresent(graph -> graph.apply(batch.get(), false));
        }
        String applied = Words.count(layph.batches(), "batch");
        UsageException.require(
                reached == recorded && Bookmark.batchesOf(recorded) == layph.batches(),
                batches.name() + ": it does not start with the " + applied
                        + " that the checkpoints have; --resume needs the same updates and batch size");
        terminal.notice(batches.name() + ": passed over " + applied + " that the checkpoints have");
    }

    private void apply(UpdateBatch batch, long id, BatchSource batches) {
        SparkReport report;
        try {
            report = layph.applyOnce(batch, id).orElseThrow();
        } catch (RejectedBatchException rejection) {
            throw batches.blame(rejection);
        }
        report.failures().forEach(failure -> {
            throw new FailureException("batch " + report.batch() + ": " + failure.getMessage(), failure);
        });
        whole.ifPresent(graph -> graph.apply(batch, false));
        firstAbsent = absent == 0 ? report.batch() : firstAbsent;
        absent += report.absent();
        if (!neverSeen.isEmpty()) {
            neverSeen.retainAll(missingSources());
        }
        followers.forEach(follower -> follower.accept(report));
    }

    private void verify(Graph graph) {
        Program sample = order.programs().get(0);
        Policy policy = Planner.traitsOf(sample).policy();
        Verification verification =
                new Verification(graph, sample, order.engine().tolerance(), terminal);
        double worst = 0;
        for (SparkQuery query : queries) {
            Map<VertexId, double[]> values = new HashMap<>();
            query.forEach(entry -> values.put(entry.vertex(), new double[] {entry.value()}));
            if (!values.keySet().equals(new HashSet<>(graph.vertices()))) {
                throw new FailureException(
                        "verification of " + sample.name() + " failed: the parts have other vertices than the graph");
            }
            worst = Math.max(worst, verification.error(query.program(), policy, values::get, Rows::labelOf));
        }
        terminal.notice("verified " + Words.count((long) queries.size() * graph.vertexCount(), "value")
                + " against a computation from scratch: " + verification.describe(worst, policy));
    }

    /** The keys of a run on one machine, and two more. */
    private static String line(List<SparkReport> reports) {
        SparkReport first = reports.get(0);
        JsonObject line = Statistics.of(
                first.batch(),
                first.updates(),
                Mode.LAYERED,
                phase -> reports.stream().map(report -> report.time(phase)).reduce(Duration.ZERO, Duration::plus),
                new Effort(total(reports, SparkReport::activations), total(reports, SparkReport::resets)));
        line.addProperty("jobs", total(reports, SparkReport::jobs));
        line.addProperty("bytesMoved", total(reports, SparkReport::bytesMoved));
        return line.toString();
    }

    private static long total(List<SparkReport> reports, ToLongFunction<SparkReport> figure) {
        return reports.stream().mapToLong(figure).sum();
    }
}

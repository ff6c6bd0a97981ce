package org.layph.submit.internal;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.VertexValue;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.output.ColumnTitles;
import org.layph.cli.internal.output.Statistics;
import org.layph.cli.internal.run.Backend;
import org.layph.cli.internal.run.SparkRunner;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.cli.internal.terminal.Words;
import org.layph.cli.internal.verify.Verification;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BatchSource;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;
import org.layph.spark.SparkReport;

/** The backend for an engine on Spark. Its journal replaces a saved state, and records which batches are applied. */
final class SparkBackend implements Backend, AutoCloseable {
    private final SparkLayph layph;
    private final List<SparkQuery> queries;
    private final SparkRunner.Order order;
    private final ColumnTitles titles;
    private final Program sample;
    private final Policy policy;
    private final BatchCounter counter = new BatchCounter();

    /** For {@code --verify}: the whole graph, which follows the batches on the driver. */
    private final Optional<GraphStore> whole;

    private @Nullable SparkChanges changes;

    SparkBackend(SparkLayph layph, List<SparkQuery> queries, SparkRunner.Order order, Optional<GraphStore> whole) {
        this.layph = layph;
        this.queries = queries;
        this.order = order;
        this.whole = whole;
        titles = new ColumnTitles(queries.size(), order.sources());
        sample = order.programs().get(0);
        policy = Planner.traitsOf(sample).policy();
    }

    @Override
    public long batches() {
        return layph.batches();
    }

    @Override
    public JsonObject firstStatistics() {
        return statistics(queries.stream().map(SparkQuery::firstReport).toList());
    }

    @Override
    public List<VertexId> missing(List<VertexId> vertices) {
        Set<VertexId> present = queries.get(0).values(vertices).keySet();
        return vertices.stream().filter(vertex -> !present.contains(vertex)).toList();
    }

    @Override
    public void skipApplied(BatchSource batches) {
        layph.lastMicroBatch().ifPresent(recorded -> skipTo(recorded, batches));
    }

    private void skipTo(long recorded, BatchSource batches) {
        long reached = 0;
        for (long left = BatchCounter.batchesOf(recorded); left > 0; left--) {
            Optional<UpdateBatch> batch = batches.next();
            if (batch.isEmpty()) {
                break;
            }
            reached = counter.pass(batch.get());
            whole.ifPresent(graph -> graph.apply(batch.get(), false));
        }
        String applied = Words.count(layph.batches(), "batch");
        UsageException.require(
                reached == recorded && BatchCounter.batchesOf(recorded) == layph.batches(),
                batches.name() + ": it does not start with the " + applied
                        + " that the checkpoints have; --resume needs the same updates and batch size");
        order.terminal().notice(batches.name() + ": passed over " + applied + " that the checkpoints have");
    }

    @Override
    public Applied apply(UpdateBatch batch, OptionalLong later) {
        SparkReport report = layph.applyOnce(batch, counter.pass(batch)).orElseThrow();
        whole.ifPresent(graph -> graph.apply(batch, false));
        return new Applied(report.batch(), report.absent(), report.failures(), () -> statistics(List.of(report)));
    }

    @Override
    public LongConsumer followChanges(Path file, BatchLog log, Optional<Double> threshold) {
        changes = new SparkChanges(
                this::forEachRow,
                titles,
                threshold.orElse(policy == Policy.MF ? order.engine().tolerance() : 0),
                file,
                log);
        return changes::endBatch;
    }

    @Override
    public void save(Path file, Map<String, String> notes) {
        throw new UnsupportedOperationException("--save is refused with --spark");
    }

    @Override
    public String verify() {
        Graph graph = whole.orElseThrow();
        Verification verification =
                new Verification(graph, sample, order.engine().tolerance(), order.terminal());
        double worst = 0;
        for (SparkQuery query : queries) {
            Map<VertexId, double[]> values = new HashMap<>();
            query.forEach(entry -> values.put(entry.vertex(), new double[] {entry.value()}));
            if (!values.keySet().equals(new HashSet<>(graph.vertices()))) {
                throw new FailureException(
                        "verification of " + sample.name() + " failed: the parts have other vertices than the graph");
            }
            worst = Math.max(worst, verification.error(query.program(), policy, values::get, query::label));
        }
        return "verified " + Words.count((long) queries.size() * graph.vertexCount(), "value")
                + " against a computation from scratch: " + verification.describe(worst, policy);
    }

    /** Writes the result. With {@code --top}, the first query's values choose and order the rows. */
    @Override
    public void writeResult(OutputOptions output) {
        output.write(titles.ofResult(query -> 1), order.terminal(), writer -> {
            BiConsumer<VertexId, List<Cell>> row = (vertex, cells) -> {
                writer.id(vertex);
                cells.forEach(cell -> cell.writeTo(writer));
                writer.endRow();
            };
            output.top().ifPresentOrElse(count -> forBestRows(count, row), () -> forEachRow(row));
        });
    }

    private void forEachRow(BiConsumer<VertexId, List<Cell>> visitor) {
        layph.forEach(queries, (vertex, values) -> visitor.accept(vertex, Cell.row(queries, values)));
    }

    private void forBestRows(int count, BiConsumer<VertexId, List<Cell>> visitor) {
        List<VertexId> best =
                queries.get(0).top(count).stream().map(VertexValue::vertex).toList();
        List<Map<VertexId, Double>> columns =
                queries.stream().map(query -> query.values(best)).toList();
        for (VertexId vertex : best) {
            visitor.accept(
                    vertex,
                    Cell.row(
                            queries,
                            columns.stream()
                                    .mapToDouble(column -> requireNonNull(column.get(vertex)))
                                    .toArray()));
        }
    }

    /** Returns the same statistics as a run on one machine, plus {@code jobs} and {@code bytesMoved}. */
    private static JsonObject statistics(List<SparkReport> reports) {
        SparkReport first = reports.get(0);
        JsonObject line = Statistics.of(
                first.batch(),
                first.updates(),
                Mode.LAYERED,
                phase -> reports.stream().map(report -> report.time(phase)).reduce(Duration.ZERO, Duration::plus),
                new Effort(total(reports, SparkReport::activations), total(reports, SparkReport::resets)));
        line.addProperty("jobs", total(reports, SparkReport::jobs));
        line.addProperty("bytesMoved", total(reports, SparkReport::bytesMoved));
        return line;
    }

    private static long total(List<SparkReport> reports, ToLongFunction<SparkReport> figure) {
        return reports.stream().mapToLong(figure).sum();
    }

    @Override
    public void close() {
        if (changes != null) {
            changes.close();
        }
    }
}

package org.layph.cli.internal.run;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.output.ChangeFeed;
import org.layph.cli.internal.output.ResultTable;
import org.layph.cli.internal.output.Statistics;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.verify.Verification;
import org.layph.core.internal.plan.Derivations;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaChanges;
import org.layph.program.Algorithms;

/** An engine in this JVM. */
public final class LocalBackend implements Backend {
    private final Layph layph;
    private final ResultTable table;
    private final double tolerance;
    private final Terminal terminal;

    LocalBackend(Layph layph, List<VertexId> sources, boolean parents, double tolerance, Terminal terminal) {
        this(layph, layph.queries(), sources, parents, tolerance, terminal);
    }

    /** The result is that of these queries alone. */
    public LocalBackend(
            Layph layph,
            List<Query> queries,
            List<VertexId> sources,
            boolean parents,
            double tolerance,
            Terminal terminal) {
        this.layph = layph;
        this.tolerance = tolerance;
        this.terminal = terminal;
        table = new ResultTable(queries, sources, parents);
    }

    @Override
    public long batches() {
        return layph.batches();
    }

    @Override
    public JsonObject firstStatistics() {
        return statistics(
                table.queries(),
                table.queries().stream().map(Query::firstReport).toList());
    }

    /** An automatic alpha is part of each line, since any batch may lower it. */
    public static JsonObject statistics(List<Query> queries, List<BatchReport> reports) {
        JsonObject line = Statistics.line(reports);
        queries.stream()
                .map(Query::program)
                .filter(Derivations::hasAutomaticAlpha)
                .findFirst()
                .ifPresent(program ->
                        line.addProperty("alpha", Algorithms.alphaOf(program).orElseThrow()));
        return line;
    }

    @Override
    public List<VertexId> missing(List<VertexId> vertices) {
        return vertices.stream()
                .filter(vertex -> !layph.graph().contains(vertex))
                .toList();
    }

    @Override
    public Applied apply(UpdateBatch batch, OptionalLong later) {
        later.ifPresent(updates -> layph.expectUpdates(batch.size() + updates));
        BatchReport report = layph.apply(batch);
        return new Applied(
                report.batch(), report.absent(), report.failures(), () -> statistics(table.queries(), List.of(report)));
    }

    @Override
    public LongConsumer followChanges(Path file, BatchLog log, Optional<Double> threshold) {
        return new ChangeFeed(layph.graph(), table, threshold, file, log)::endBatch;
    }

    @Override
    public LongConsumer publishChanges(KafkaChanges topic, Optional<Double> threshold) {
        return ChangeFeed.toTopic(layph.graph(), table, threshold, topic, layph.batches())::endBatch;
    }

    @Override
    public void save(Path file, Map<String, String> notes) {
        layph.save(file, notes);
    }

    @Override
    public String verify() {
        return Verification.check(layph.graph(), table.queries(), table::linksOf, tolerance, terminal);
    }

    @Override
    public void writeResult(OutputOptions output) {
        table.write(output, terminal);
    }
}

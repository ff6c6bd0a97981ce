package org.layph.cli.internal.output;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.layph.Change;
import org.layph.Query;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaChanges;

/** The lines of {@code --changes}: a batch, a vertex, and for each query its old and its new value. */
public final class ChangeFeed {
    private static final double[] ABSENT = {};

    private final Graph graph;
    private final ResultTable table;
    private final ChangeRows rows;
    private final List<Column> columns = new ArrayList<>();
    private @Nullable ResultWriter opened;

    public ChangeFeed(Graph graph, ResultTable table, Optional<Double> threshold, Path file, BatchLog log) {
        this(graph, table, threshold, new ChangeRows.ToFile(file, log));
    }

    private ChangeFeed(Graph graph, ResultTable table, Optional<Double> threshold, ChangeRows rows) {
        this.graph = graph;
        this.table = table;
        this.rows = rows;
        for (Query query : table.queries()) {
            Column column = new Column(query);
            columns.add(column);
            threshold.ifPresentOrElse(
                    share -> query.addListener(share, column::hear), () -> query.addListener(column::hear));
        }
        // An empty graph does not show yet how wide its vectors are.
        if (graph.vertexCount() > 0) {
            writer();
        }
    }

    /** Feeds a topic, after restating what it was told since the state, which holds this many batches, was saved. */
    public static ChangeFeed toTopic(
            Graph graph, ResultTable table, Optional<Double> threshold, KafkaChanges topic, long batches) {
        ChangeFeed feed =
                new ChangeFeed(graph, table, threshold, new ChangeRows.ToTopic(topic, new ByteArrayOutputStream()));
        Optional<Set<VertexId>> unsaved = topic.unsaved();
        feed.restate(batches, unsaved.isPresent() ? new TreeSet<>(unsaved.get()) : graph.vertices());
        return feed;
    }

    /** Between two batches, writes the present value of each vertex as both its old and its new one. */
    public void restate(long batch, Iterable<VertexId> vertices) {
        write(batch, vertices);
    }

    /** Writes what the listeners have heard since the last call. */
    public void endBatch(long batch) {
        Collection<VertexId> changed = columns.get(0).before.keySet();
        if (columns.size() > 1) {
            changed = new TreeSet<>(changed);
            for (Column column : columns) {
                changed.addAll(column.before.keySet());
            }
        }
        write(batch, changed);
        columns.forEach(column -> column.before = new LinkedHashMap<>());
    }

    private void write(long batch, Iterable<VertexId> vertices) {
        ResultWriter writer = writer();
        for (VertexId vertex : vertices) {
            writer.integer(batch).id(vertex);
            for (Column column : columns) {
                column.write(writer, vertex);
            }
            writer.endRow();
            rows.afterRow(writer, vertex);
        }
        writer.flush();
        rows.endBatch();
    }

    private ResultWriter writer() {
        if (opened == null) {
            opened = rows.start(table.titles().ofChanges(query -> columns.get(query).width));
        }
        return opened;
    }

    /** One query's share of the lines. */
    private final class Column {
        private final Query query;
        /** A change has only the first component, so whole vectors are remembered here. */
        private final Map<VertexId, double[]> vectors = new HashMap<>();

        private Map<VertexId, double[]> before = new LinkedHashMap<>();
        private int width = 1;

        Column(Query query) {
            this.query = query;
            if (ResultTable.hasVectors(query)) {
                graph.vertices().forEach(vertex -> remember(vertex, now(vertex)));
            }
        }

        void hear(List<Change> changes) {
            for (Change change : changes) {
                VertexId vertex = change.vertex();
                double[] old = {change.oldValue()};
                if (ResultTable.hasVectors(query)) {
                    double[] now = now(vertex);
                    old = vectors.getOrDefault(vertex, old);
                    remember(vertex, now);
                    if (Arrays.equals(old, now)) {
                        continue;
                    }
                }
                before.put(vertex, old);
            }
        }

        void write(ResultWriter row, VertexId vertex) {
            double[] now = now(vertex);
            ResultTable.cells(row, query, before.getOrDefault(vertex, now), width);
            ResultTable.cells(row, query, now, width);
        }

        private void remember(VertexId vertex, double[] vector) {
            width = Math.max(width, vector.length);
            if (vector.length > 1) {
                vectors.put(vertex, vector);
            } else {
                vectors.remove(vertex);
            }
        }

        private double[] now(VertexId vertex) {
            return graph.contains(vertex) ? query.vector(vertex) : ABSENT;
        }
    }
}

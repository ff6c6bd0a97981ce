package org.layph.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.LookAlikes;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.HashNames;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Reads rows of numbers of one length: a matrix, or with an id in front of each, features. */
public final class NumberRows {
    private static final int MOST_TITLES = 10;

    private final Lines lines;
    private final Fields fields;
    private final char delimiter;
    private final int first;
    private int width = -1;
    private boolean labelled;
    private int titles;
    private int idColumn;

    /** The number of columns before the ids that only number the rows. */
    private int skipped;

    private NumberRows(Input input, ReadSettings settings, boolean withIds, boolean hashStartsNames) {
        lines = Tables.open(input.unpack(Input.Content.FEATURES), settings, Input.Content.FEATURES);
        if (hashStartsNames) {
            lines.letHashStartNames();
        }
        fields = new Fields(lines);
        delimiter = Delimiters.detect(lines);
        first = withIds ? 1 : 0;
    }

    public static int readFeatures(Graph graph, Path file, ReadSettings settings) {
        GraphStore store = GraphStore.claim(graph);
        try (Input input = Input.open(file)) {
            NumberRows rows = new NumberRows(input, settings, true, hasHashNames(store));
            Map<VertexId, double[]> features = rows.byVertex();
            UpdateBatch.Builder missing = UpdateBatch.builder();
            features.keySet().stream().filter(id -> !store.contains(id)).forEach(missing::addVertex);
            if (missing.size() > 0) {
                LookAlikes names = new LookAlikes(store);
                features.keySet().stream()
                        .flatMap(id -> names.resemblance(id).stream())
                        .findFirst()
                        .ifPresent(notice -> rows.lines.notice("alike", 0, notice));
                store.apply(missing.build(), false);
                rows.lines.notice(
                        "new", 0, missing.size() + " vertices with features were not in the graph, and were added");
            }
            features.forEach((id, values) -> store.setFeatures(store.indexOf(id), values));
            if (features.size() < store.vertexCount()) {
                rows.lines.notice(
                        "bare", 0, (store.vertexCount() - features.size()) + " vertices have no row of features");
            }
            return rows.width;
        } finally {
            store.release();
        }
    }

    static boolean hasHashNames(GraphStore graph) {
        return IntStream.range(0, graph.limit())
                .filter(graph::isAlive)
                .mapToObj(graph.table()::name)
                .anyMatch(name -> name != null && HashNames.startsWithName(name));
    }

    private Map<VertexId, double[]> byVertex() {
        Map<VertexId, double[]> features = new LinkedHashMap<>();
        boolean numbered = false;
        while (next()) {
            try {
                if (numbered && fields.looksMissing(idColumn)) {
                    throw lines.error("the vertex is missing");
                }
                VertexId id = numbered ? fields.idAmongNumbers(idColumn) : fields.id(idColumn);
                numbered |= features.isEmpty() && id.isNumber();
                if (features.putIfAbsent(id, values()) != null) {
                    throw lines.error("vertex " + Lines.quote(id.toString()) + " has features on an earlier line");
                }
            } catch (InputFault bad) {
                lines.skipBadRow(bad);
            }
        }
        lines.reportBadRows(!features.isEmpty());
        return features;
    }

    public static double[][] readMatrix(Path file, ReadSettings settings) {
        try (Input input = Input.open(file)) {
            NumberRows rows = new NumberRows(input, settings, false, false);
            List<double[]> matrix = new ArrayList<>();
            while (rows.next()) {
                matrix.add(rows.values());
            }
            return matrix.toArray(double[][]::new);
        }
    }

    private boolean next() {
        while (lines.nextContent("#%`")) {
            if (fields.split(delimiter) > 0 && (width >= 0 || isFirstRow())) {
                return true;
            }
        }
        if (width < 0) {
            throw new InputFault(lines.input().name(), 0, "there are no rows of numbers");
        }
        return false;
    }

    private boolean isFirstRow() {
        List<String> cells = fields.roughAll();
        boolean words = cells.stream().noneMatch(Decimals::isNumber)
                || (first == 1 && (cells.get(0).isEmpty() || new ColumnNames(cells).vertex() == 0));
        boolean declared = titles == 0 && lines.settings().saysHeader();
        if (declared || (words && titles < MOST_TITLES && !lines.settings().saysNoHeader())) {
            titles++;
            idColumn = first == 1 ? Math.max(0, new ColumnNames(cells).identifier()) : 0;
            skipped = idColumn > 0 && new ColumnNames(cells).isRowIndex(0) ? 1 : 0;
            if (skipped > 0) {
                lines.notice("index", lines.number(), "column 1 numbers the rows, and was passed over");
            }
            if (!declared && new ColumnNames(cells).identifier() < 0) {
                lines.notice("title", lines.number(), Lines.quote(lines.text()) + " was taken for a title or header");
            }
            return false;
        }
        String last = fields.rough(column(cells.size() - first - skipped - 1));
        labelled = first == 1
                && cells.size() > 2
                && !Decimals.isNumber(last)
                && !last.matches("(?i)[-+]?(nan|inf|infinity|n/?a|#.*)");
        width = cells.size() - first - skipped - (labelled ? 1 : 0);
        if (width == 0) {
            throw lines.error("expected a vertex and its features, but found " + Lines.quote(lines.text()));
        }
        IntStream.range(0, width).forEach(index -> fields.decimals().learn(fields.rough(column(index))));
        return true;
    }

    private double[] values() {
        int found = fields.count() - first - skipped - (labelled ? 1 : 0);
        if (found != width) {
            throw lines.error("the row has " + Math.max(0, found) + " numbers, and the first has " + width);
        }
        if (labelled && Decimals.isNumber(fields.rough(column(width)))) {
            throw lines.error("the last column is a number here, and a class label in the first row");
        }
        double[] values = new double[width];
        Arrays.setAll(values, index -> fields.number(column(index), "each value"));
        return values;
    }

    /** The column of a value, which skips that of the id. */
    private int column(int index) {
        return index + skipped < idColumn ? index + skipped : Math.max(0, index + skipped + first);
    }
}

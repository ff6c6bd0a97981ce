package org.layph.formats.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

/** Reads the seeds of a personalized PageRank: rows of a vertex and its weight, which is 1 if it is left out. */
public final class SeedRows {
    private static final Pattern SEED_TITLE = Pattern.compile("(?i)\"?(seeds?|sources?)\"?");

    private final Graph graph;
    private final Lines lines;
    private final Fields fields;
    private final char delimiter;
    private final Map<VertexId, Double> seeds = new LinkedHashMap<>();
    private int vertexColumn;

    private SeedRows(Input input, Graph graph, ReadSettings settings) {
        this.graph = graph;
        lines = Tables.open(input.unpack(Input.Content.VERTICES), settings, Input.Content.VERTICES);
        // A graph that is still empty cannot tell, and a comment taken for a seed is at least reported as absent.
        if (graph.vertexCount() == 0 || NumberRows.hasHashNames(GraphStore.readable(graph))) {
            lines.letHashStartNames();
        }
        fields = new Fields(lines);
        delimiter = Delimiters.detect(lines);
    }

    /** The graph is only consulted, to tell its vertices from headers and comments. */
    public static Map<VertexId, Double> read(Graph graph, Path file, ReadSettings settings) {
        try (Input input = Input.open(file)) {
            return new SeedRows(input, graph, settings).readAll();
        }
    }

    private Map<VertexId, Double> readAll() {
        boolean first = true;
        while (lines.nextContent("#%`")) {
            if (Delimiters.announced(lines.text()) != 0 || fields.split(delimiter) == 0) {
                continue;
            }
            try {
                if (!first || !readHeader()) {
                    readRow();
                }
            } catch (InputFault bad) {
                lines.skipBadRow(bad);
            }
            first = false;
        }
        lines.reportBadRows(!seeds.isEmpty());
        if (seeds.values().stream().noneMatch(weight -> weight > 0)) {
            throw lines.error(0, seeds.isEmpty() ? "there are no seeds" : "every seed has the weight 0");
        }
        return Collections.unmodifiableMap(seeds);
    }

    /** Returns whether the row is a header. Only one that names the column of vertices is, so no bad row is lost. */
    private boolean readHeader() {
        List<String> cells = fields.roughAll();
        int named = Math.max(
                new ColumnNames(cells).vertex(),
                SEED_TITLE.matcher(cells.get(0)).matches() ? 0 : -1);
        if (lines.settings().saysHeader()) {
            vertexColumn = named == 1 ? 1 : 0;
            return true;
        }
        if (named < 0
                || cells.size() > 2
                || lines.settings().saysNoHeader()
                || cells.stream().anyMatch(Decimals::isNumber)
                || (cells.size() == 1 && graph.contains(VertexId.of(cells.get(0))))) {
            return false;
        }
        vertexColumn = named;
        return true;
    }

    private void readRow() {
        // A list of names without weights shows no delimiter, although a name may have blanks.
        if (delimiter == Fields.BLANKS && fields.count() > 1) {
            VertexId whole =
                    VertexId.of(Fields.name(lines, lines.start(), lines.end()).strip());
            if (graph.contains(whole)) {
                add(whole, 1);
                return;
            }
        }
        if (fields.count() > 2) {
            throw lines.error("expected a vertex and perhaps its weight, but found " + Lines.quote(lines.text()));
        }
        VertexId seed = fields.id(vertexColumn);
        double weight = fields.isEmpty(1 - vertexColumn) ? 1 : fields.number(1 - vertexColumn, "the weight");
        if (weight < 0) {
            throw lines.error(Fields.outOfRange(weight, WeightRange.NON_NEGATIVE));
        }
        add(seed, weight);
    }

    private void add(VertexId seed, double weight) {
        if (seeds.putIfAbsent(seed, weight) != null) {
            throw lines.error("seed " + Lines.quote(seed.toString()) + " is on an earlier line too");
        }
    }
}

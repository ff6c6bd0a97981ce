package org.layph.formats.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
    private static final Pattern SEED_TITLE = Pattern.compile("(?i)seeds?|sources?");
    private static final Pattern WEIGHT_TITLE = Pattern.compile("(?i)w|weights?|value|score|personali[sz]ation");
    private static final int NO_COLUMN = -1;
    private static final int HEAD = 4096;

    private final Graph graph;
    private final Lines lines;
    private final Fields fields;
    private final char delimiter;
    private final Map<VertexId, Double> seeds = new LinkedHashMap<>();
    private int vertexColumn;
    private int weightColumn = 1;
    private int columns = 2;
    private boolean weightsExpected;

    private SeedRows(Input input, Graph graph, ReadSettings settings) {
        this.graph = graph;
        Input unpacked = input.unpack(Input.Content.VERTICES);
        boolean hasObjects = new String(unpacked.peek(HEAD), StandardCharsets.ISO_8859_1).contains("{");
        lines = Tables.open(unpacked, settings, Input.Content.VERTICES);
        // A table takes keys that are all numbers for positions, so an object from ids to weights would lose its ids.
        if (hasObjects
                && lines.facts().format() == GraphFormat.JSON
                && !lines.settings().saysHeader()) {
            throw lines.error(0, "expected the columns 'vertex' and 'weight'; write one JSON object for each seed");
        }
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

    /** Returns whether the row is a header. It must name the vertices or the weights, so that no bad row is lost. */
    private boolean readHeader() {
        List<String> cells = fields.roughAll();
        int named = new ColumnNames(cells).vertex();
        int vertices = named >= 0 ? named : find(SEED_TITLE, cells);
        int weights = find(WEIGHT_TITLE, cells);
        boolean declared = lines.settings().saysHeader();
        if (!declared
                && (Math.max(vertices, weights) == NO_COLUMN
                        || lines.settings().saysNoHeader()
                        || cells.stream().anyMatch(Decimals::isNumber)
                        || (cells.size() == 1 && graph.contains(VertexId.of(cells.get(0)))))) {
            return false;
        }
        if (cells.size() == 2 && Math.max(vertices, weights) != NO_COLUMN) {
            vertices = vertices == NO_COLUMN ? 1 - weights : vertices;
            weights = 1 - vertices;
        }
        if (vertices == NO_COLUMN || (cells.size() > 2 && weights == NO_COLUMN)) {
            throw lines.error("expected the columns 'vertex' and 'weight', but found " + Lines.quote(lines.text()))
                    .needingDecision();
        }
        vertexColumn = vertices;
        weightColumn = weights == NO_COLUMN ? 1 : weights;
        weightsExpected = weights != NO_COLUMN;
        columns = Math.max(2, cells.size());
        if (weightsExpected && find(WEIGHT_TITLE, cells) != weights) {
            lines.notice(
                    "weights", lines.number(), "the column " + Lines.quote(cells.get(weights)) + " gives the weights");
        }
        return true;
    }

    private static int find(Pattern title, List<String> cells) {
        return IntStream.range(0, cells.size())
                .filter(column -> title.matcher(cells.get(column)).matches())
                .findFirst()
                .orElse(NO_COLUMN);
    }

    private void readRow() {
        // A list of names without weights shows no delimiter, although a name may have blanks.
        Optional<VertexId> whole =
                delimiter == Fields.BLANKS ? VertexRows.wholeLine(lines, fields, graph) : Optional.empty();
        if (whole.isPresent()) {
            add(whole.get(), 1);
            return;
        }
        if (fields.count() > columns) {
            throw lines.error("expected a vertex and perhaps its weight, but found " + Lines.quote(lines.text()));
        }
        VertexId seed = fields.id(vertexColumn);
        if (weightsExpected && fields.isEmpty(weightColumn)) {
            lines.notice("bare", lines.number(), "a seed without a weight was given the weight 1");
        }
        double weight = fields.isEmpty(weightColumn) ? 1 : fields.number(weightColumn, "the weight");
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

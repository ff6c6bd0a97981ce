package org.layph.formats.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.records.JsonInput;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.graph.VertexId;
import tools.jackson.core.JsonToken;

/** Reads JSON with lists of nodes and links, as NetworkX, D3, Cytoscape, vis.js, Graphology and the JSON Graph Format have. */
final class JsonNetworkReader {
    private static final int DEEPEST = 4;

    private final Lines lines;
    private final JsonInput json;
    private final LabelledGraph network;

    /** The nodes in the order of the file, since older files give a link's ends as positions in that list. */
    private final List<VertexId> nodes = new ArrayList<>();

    private final Map<Set<String>, List<String>> endsByKeys = new HashMap<>();
    private boolean hasEdgeList;
    private boolean directed = true;
    private boolean saysDirection;

    private JsonNetworkReader(Lines lines) {
        this.lines = lines;
        json = new JsonInput(lines);
        network = new LabelledGraph(lines);
    }

    static void read(Lines lines, Assembly graph) {
        JsonNetworkReader reader = new JsonNetworkReader(lines);
        reader.json.next();
        reader.object(0);
        if (reader.json.next() != null) {
            throw lines.error("the file holds a second graph");
        }
        if (!reader.hasEdgeList) {
            throw lines.error(
                    0,
                    "the JSON has no list called links or edges; write it as node-link data, or as an array of edges");
        }
        if (!reader.saysDirection && !lines.settings().undirected()) {
            lines.notice(
                    "direction",
                    0,
                    "the JSON does not say whether it is directed; --undirected makes every edge lead both ways");
        }
        reader.network.resolvePositions(reader.nodes);
        reader.network.finish(graph, reader.directed);
    }

    private void object(int depth) {
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            JsonToken token = requireNonNull(json.current());
            if (key.equals("directed") && token.isBoolean()) {
                setDirected(token == JsonToken.VALUE_TRUE);
            } else if (key.equals("type")
                    && depth > 0
                    && token == JsonToken.VALUE_STRING
                    && json.cell().text().matches("(un)?directed")) {
                setDirected(json.cell().text().equals("directed"));
            } else if (key.matches("graph|elements|options|data")
                    && token == JsonToken.START_OBJECT
                    && depth < DEEPEST) {
                object(depth + 1);
            } else if (key.matches("nodes|vertices") && token == JsonToken.START_OBJECT) {
                for (String id = json.nextKey(); id != null; id = json.nextKey()) {
                    Map<String, JsonInput.Cell> cells = json.record();
                    cells.put("id", new JsonInput.Cell(JsonInput.Kind.TEXT, id));
                    node(cells);
                }
            } else if (key.matches("nodes|vertices|links|edges|elements") && token == JsonToken.START_ARRAY) {
                list(key);
            } else {
                json.skip();
            }
        }
    }

    private void setDirected(boolean value) {
        directed = value;
        saysDirection = true;
    }

    private void list(String key) {
        boolean edges = key.matches("links|edges|elements");
        if (edges && hasEdgeList && network.edges() > 0 && json.current() == JsonToken.START_ARRAY) {
            if (json.nextElement()) {
                throw lines.error("the file holds a second list of edges");
            }
            return;
        }
        hasEdgeList |= edges;
        while (json.nextElement()) {
            Map<String, JsonInput.Cell> cells = json.record();
            if (edges && (!key.equals("elements") || cells.containsKey("source"))) {
                edge(cells);
            } else {
                node(cells);
            }
        }
    }

    private void node(Map<String, JsonInput.Cell> cells) {
        JsonInput.Cell given = Stream.of("id", "key", "1")
                .map(cells::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        JsonInput.Cell label = Stream.of("label", "name")
                .map(cells::get)
                .filter(cell -> cell != null && cell.isPresent())
                .findFirst()
                .orElse(null);
        VertexId id = given != null ? json.id(given, "the node's id") : VertexId.of(nodes.size());
        nodes.add(id);
        if (given == null && label != null) {
            network.alias(id, VertexId.of(label.text().isEmpty() ? id.toString() : label.text()));
        }
        network.declareOnce(id);
        network.label(id, label == null ? "" : label.text());
    }

    private void edge(Map<String, JsonInput.Cell> cells) {
        List<String> ends = endsByKeys.computeIfAbsent(Set.copyOf(cells.keySet()), this::endsAmong);
        VertexId source = json.id(cells.remove(ends.get(0)), "the source");
        VertexId target = json.id(cells.remove(ends.get(1)), "the target");
        EdgeDirection direction = EdgeDirection.UNSTATED;
        for (String key : List.of("directed", "undirected")) {
            JsonInput.Cell flag = cells.get(key);
            if (flag != null && flag.text().matches("true|false")) {
                cells.remove(key);
                direction = flag.text().equals("true") == key.equals("directed")
                        ? EdgeDirection.DIRECTED
                        : EdgeDirection.UNDIRECTED;
                saysDirection = true;
            }
        }
        boolean third = ends.get(0).equals("1") && cells.containsKey("3");
        cells.forEach((key, cell) -> network.attribute(
                third && key.equals("3") ? "weight" : key,
                cell.isPresent() || cell.kind() == JsonInput.Kind.NULL ? cell.text() : Fields.NESTED));
        network.edge(source, target, direction);
    }

    private List<String> endsAmong(Set<String> keys) {
        List<String> sorted = keys.stream().sorted().toList();
        ColumnNames names = new ColumnNames(sorted);
        ReadSettings.Columns wanted = lines.settings().columns();
        int source = wanted.source() != null
                ? names.named(wanted.source())
                : keys.contains("1") ? sorted.indexOf("1") : names.source();
        int target = wanted.target() != null
                ? names.named(wanted.target())
                : keys.contains("2") ? sorted.indexOf("2") : names.target();
        if (source < 0 || target < 0 || source == target) {
            throw lines.error("the edge has no source and target among its keys " + ReadFacts.list(sorted)
                    + "; name them with --source-column and --target-column");
        }
        lines.facts().use(ReadFacts.Role.SOURCE, sorted.get(source));
        lines.facts().use(ReadFacts.Role.TARGET, sorted.get(target));
        return List.of(sorted.get(source), sorted.get(target));
    }
}

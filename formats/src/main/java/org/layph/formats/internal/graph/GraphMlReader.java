package org.layph.formats.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.table.WeightChoice;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads GraphML. Nested graphs are flattened, and keys of one name are one attribute, whatever their types. */
final class GraphMlReader extends XmlWalk {
    /** A node, or with a target an edge, whose end tag is still to come. Its data is held, since a graph may nest within it. */
    private record Open(
            VertexId id, @Nullable VertexId target, EdgeDirection direction, List<Map.Entry<String, String>> data) {}

    private final Deque<Open> elements = new ArrayDeque<>();
    private final Deque<Boolean> directedByDefault = new ArrayDeque<>();
    private final Map<String, String> namesOfKeys = new HashMap<>();
    private @Nullable String openEdgeKey;

    private GraphMlReader(Lines lines) {
        super(lines);
    }

    static void read(Lines lines, Assembly graph) {
        new GraphMlReader(lines).readInto(graph);
    }

    @Override
    boolean start(String role) {
        switch (role) {
            case "/graphml" -> {}
            case "graphml/key" -> key();
            case "graphml/graph", "node/graph", "edge/graph" -> graph(role.equals("graphml/graph"));
            case "graph/node" -> node();
            case "graph/edge" -> edge();
            case "graph/hyperedge" -> throw lines.error("hyperedges are not supported");
            default -> {
                if (role.startsWith("/")) {
                    throw wrongRoot(role);
                }
                takeText(role);
                return false;
            }
        }
        return true;
    }

    private void key() {
        String name = Stream.of("attr.name", "yfiles.type", "id")
                .map(this::attribute)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        namesOfKeys.put(attribute("id"), name);
        openEdgeKey = attribute("for").matches("edge|all|") ? name : null;
    }

    private void graph(boolean top) {
        directedByDefault.push(!attribute("edgedefault").equalsIgnoreCase("undirected"));
        if (top) {
            startGraph(directedByDefault.getFirst());
        }
    }

    private void node() {
        VertexId id = id("id");
        network.declareOnce(id);
        elements.push(new Open(id, null, EdgeDirection.UNSTATED, new ArrayList<>()));
    }

    private void edge() {
        String own = attribute("directed");
        boolean isDirected = own.isEmpty() ? directedByDefault.getFirst() : own.matches("(?i)true|1");
        elements.push(new Open(
                id("source"),
                id("target"),
                isDirected ? EdgeDirection.DIRECTED : EdgeDirection.UNDIRECTED,
                new ArrayList<>()));
    }

    /** Some exporters use a key without declaring it, and its id is then its name. */
    private void takeText(String role) {
        String name = namesOfKeys.getOrDefault(attribute("key"), attribute("key"));
        if (role.equals("key/default")
                && openEdgeKey != null
                && WeightChoice.isCandidate(lines.settings(), openEdgeKey)) {
            network.attributes().setDefault(openEdgeKey, text());
        } else if (role.equals("edge/data")
                ? network.attributes().wants(name)
                : role.equals("node/data") && lines.settings().labels() && name.matches("(?i)label|name")) {
            elements.getFirst().data().add(Map.entry(name, text()));
        }
    }

    @Override
    void end(String name) {
        if (name.equals("graph")) {
            directedByDefault.pop();
        }
        if (!name.equals("node") && !name.equals("edge")) {
            return;
        }
        Open element = elements.pop();
        VertexId target = element.target();
        if (target == null) {
            // A label beats a name, whichever comes first.
            element.data().stream()
                    .filter(data -> !data.getValue().isEmpty())
                    .min(Map.Entry.comparingByKey(String.CASE_INSENSITIVE_ORDER))
                    .ifPresent(label -> network.label(element.id(), label.getValue()));
        } else {
            element.data().forEach(data -> network.attribute(data.getKey(), data.getValue()));
            network.edge(element.id(), target, element.direction());
        }
    }
}

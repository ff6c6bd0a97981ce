package org.layph.formats.internal.graph;

import java.util.HashMap;
import java.util.Map;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads GEXF. Nested nodes are flattened, and a dynamic graph is read as all its edges together. */
final class GexfReader extends XmlWalk {

    private final Map<String, String> edgeAttributes = new HashMap<>();
    private boolean declaresEdgeAttributes;
    private String openAttribute = "";
    private Runnable closeEdge = () -> {};

    private GexfReader(Lines lines) {
        super(lines);
    }

    static void read(Lines lines, Assembly graph) {
        new GexfReader(lines).readInto(graph);
    }

    @Override
    boolean start(String role) {
        switch (role) {
            case "/gexf", "graph/nodes", "node/nodes", "graph/edges", "edge/attvalues" -> {}
            case "gexf/graph" -> graph();
            case "graph/attributes" ->
                declaresEdgeAttributes = attribute("class").equals("edge");
            case "attributes/attribute" -> declare();
            case "nodes/node" -> node();
            case "edges/edge" -> edge();
            case "attvalues/attvalue" -> {
                String key = attribute("for").isEmpty() ? attribute("id") : attribute("for");
                network.attribute(edgeAttributes.getOrDefault(key, key), attribute("value"));
            }
            default -> {
                if (role.startsWith("/")) {
                    throw wrongRoot(role);
                }
                if (role.equals("attribute/default") && declaresEdgeAttributes) {
                    network.attributes().setDefault(openAttribute, text());
                }
                return false;
            }
        }
        return true;
    }

    private void graph() {
        startGraph(attribute("defaultedgetype").equals("directed"));
        if (attribute("mode").equals("dynamic")) {
            lines.notice("dynamic", 0, "the graph is dynamic, and the edges of all times were read together");
        }
    }

    private void declare() {
        openAttribute = attribute("title").isEmpty() ? attribute("id") : attribute("title");
        if (declaresEdgeAttributes) {
            edgeAttributes.put(attribute("id"), openAttribute);
        }
    }

    private void node() {
        VertexId id = id("id");
        network.declareOnce(id);
        network.label(id, attribute("label"));
    }

    private void edge() {
        VertexId source = id("source");
        VertexId target = id("target");
        EdgeDirection direction =
                switch (attribute("type")) {
                    case "" -> EdgeDirection.UNSTATED;
                    case "directed" -> EdgeDirection.DIRECTED;
                    case "undirected", "mutual" -> EdgeDirection.UNDIRECTED;
                    default ->
                        throw lines.error(
                                "an edge is directed, undirected or mutual, not " + Lines.quote(attribute("type")));
                };
        if (!attribute("weight").isEmpty()) {
            // The format's default is 1, and Gephi leaves that value out.
            network.attributes().setDefault("weight", "1");
            network.attribute("weight", attribute("weight"));
        }
        closeEdge = () -> network.edge(source, target, direction);
    }

    @Override
    void end(String name) {
        if (name.equals("edge")) {
            closeEdge.run();
        }
    }
}

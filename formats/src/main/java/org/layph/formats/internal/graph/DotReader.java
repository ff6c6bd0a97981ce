package org.layph.formats.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads Graphviz's DOT. Subgraphs are flattened, and an edge to a subgraph leads to each of its nodes. */
final class DotReader {
    private static final int DEEPEST = 200;

    private record Edge(VertexId source, VertexId target, Map<String, String> attributes, long line) {}

    private final Lines lines;
    private final DotTokens tokens;
    private final LabelledGraph network;

    /** In a strict graph, a repeated edge only adds attributes to the first, so the edges are held until the end. */
    private final Map<List<VertexId>, Edge> strictEdges = new LinkedHashMap<>();

    private final Map<String, Set<VertexId>> namedSubgraphs = new HashMap<>();
    private final boolean strict;
    private final boolean directed;

    private DotReader(Lines lines) {
        this.lines = lines;
        tokens = new DotTokens(lines);
        network = new LabelledGraph(lines);
        strict = tokens.take("strict");
        directed = tokens.is("digraph");
    }

    static void read(Lines lines, Assembly graph) {
        DotReader reader = new DotReader(lines);
        reader.expect(reader.directed ? "digraph" : "graph");
        if (!reader.tokens.is("{")) {
            reader.id();
        }
        reader.block(new HashMap<>(), new LinkedHashSet<>(), 0);
        reader.tokens.take(";");
        if (reader.tokens.kind() != DotTokens.Kind.END) {
            throw lines.error("the file goes on after its graph, with " + Lines.quote(reader.tokens.text()));
        }
        reader.strictEdges.values().forEach(reader::add);
        reader.network.finish(graph, reader.directed);
    }

    /** Reads statements in braces, and collects the nodes that they name. */
    private void block(Map<String, String> edgeDefaults, Set<VertexId> nodes, int depth) {
        if (depth > DEEPEST) {
            throw lines.error("subgraphs are nested more than " + DEEPEST + " deep");
        }
        expect("{");
        while (!tokens.take("}")) {
            if (tokens.take("edge")) {
                edgeDefaults.putAll(attributes());
            } else if (tokens.take("node") || tokens.take("graph")) {
                attributes();
            } else if (!tokens.take(";")) {
                statement(edgeDefaults, nodes, depth);
            }
        }
    }

    private void statement(Map<String, String> edgeDefaults, Set<VertexId> nodes, int depth) {
        String first = startsSubgraph() ? null : id();
        if (first != null && tokens.take("=")) {
            id();
            return;
        }
        List<Set<VertexId>> chain = new ArrayList<>(List.of(operand(first, edgeDefaults, depth)));
        while (tokens.is("->") || tokens.is("--")) {
            if (tokens.is("->") != directed) {
                throw lines.error("the edges of a " + (directed ? "digraph are written ->" : "graph are written --"));
            }
            tokens.advance();
            chain.add(operand(startsSubgraph() ? null : id(), edgeDefaults, depth));
        }
        long line = lines.number();
        Map<String, String> own = attributes();
        if (depth > 0) {
            chain.forEach(nodes::addAll);
        }
        if (chain.size() == 1 && first != null) {
            chain.get(0)
                    .forEach(node ->
                            network.label(node, own.getOrDefault("label", "").replace("\\N", node.toString())));
        }
        for (int step = 1; step < chain.size(); step++) {
            for (VertexId source : chain.get(step - 1)) {
                for (VertexId target : chain.get(step)) {
                    edge(source, target, edgeDefaults, own, line);
                }
            }
        }
    }

    private boolean startsSubgraph() {
        return tokens.is("subgraph") || tokens.is("{");
    }

    /** Reads a subgraph, or the rest of a list of nodes whose first id has been read. */
    private Set<VertexId> operand(@Nullable String firstNode, Map<String, String> edgeDefaults, int depth) {
        if (firstNode == null) {
            Set<VertexId> nodes = tokens.take("subgraph") && !tokens.is("{")
                    ? namedSubgraphs.computeIfAbsent(id(), absent -> new LinkedHashSet<>())
                    : new LinkedHashSet<>();
            if (tokens.is("{")) {
                block(new HashMap<>(edgeDefaults), nodes, depth + 1);
            }
            return new LinkedHashSet<>(nodes);
        }
        Set<VertexId> nodes = new LinkedHashSet<>();
        for (String name = firstNode; name != null; name = tokens.take(",") ? id() : null) {
            if (name.isEmpty()) {
                throw lines.error("a node has an empty name");
            }
            nodes.add(VertexId.of(name));
            network.declare(VertexId.of(name));
            while (tokens.take(":")) {
                id();
            }
        }
        return nodes;
    }

    private void edge(
            VertexId source, VertexId target, Map<String, String> defaults, Map<String, String> own, long line) {
        Cancellation.check();
        Edge edge = new Edge(source, target, new HashMap<>(defaults), line);
        if (strict) {
            List<VertexId> pair =
                    directed || source.compareTo(target) < 0 ? List.of(source, target) : List.of(target, source);
            strictEdges.computeIfAbsent(pair, absent -> edge).attributes().putAll(own);
        } else {
            edge.attributes().putAll(own);
            add(edge);
        }
    }

    private void add(Edge edge) {
        long current = lines.number();
        lines.blame(edge.line());
        String arrows = Objects.requireNonNullElse(edge.attributes().remove("dir"), "");
        edge.attributes().forEach(network::attribute);
        if (arrows.equals("back") || (arrows.equals("forward") && !directed)) {
            lines.notice(
                    "arrows", edge.line(), "dir=" + arrows + " only changes how an edge is drawn, and was ignored");
        }
        network.edge(
                edge.source(),
                edge.target(),
                arrows.matches("both|none") ? EdgeDirection.UNDIRECTED : EdgeDirection.UNSTATED);
        lines.blame(current);
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        while (tokens.take("[")) {
            while (!tokens.take("]")) {
                String name = id();
                attributes.put(name, tokens.take("=") ? id() : "true");
                if (!tokens.take(",")) {
                    tokens.take(";");
                }
            }
        }
        return attributes;
    }

    private String id() {
        StringBuilder id = new StringBuilder();
        boolean quoted;
        do {
            quoted = tokens.kind() == DotTokens.Kind.STRING;
            if (!quoted && tokens.kind() != DotTokens.Kind.WORD) {
                throw unexpected("a name");
            }
            id.append(tokens.text());
            tokens.advance();
        } while (quoted && tokens.take("+"));
        return id.toString();
    }

    private void expect(String token) {
        if (!tokens.take(token)) {
            throw unexpected(Lines.quote(token));
        }
    }

    private InputFault unexpected(String expected) {
        return lines.error(
                tokens.kind() == DotTokens.Kind.END
                        ? "the file is truncated: it ends before its graph does"
                        : "expected " + expected + ", but found " + Lines.quote(tokens.text()));
    }
}

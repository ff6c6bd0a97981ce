package org.layph.formats.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.GmlTokens.Kind;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads GML. A graph is undirected unless it says {@code directed 1}. Lists that mean nothing to us are skipped. */
final class GmlReader {
    private static final int DEEPEST = 1000;

    private record Edge(VertexId source, VertexId target, double weight) {}

    private final Lines lines;
    private final GmlTokens tokens;
    private final Decimals decimals;
    private final LabelledGraph network;
    private final List<Edge> edges = new ArrayList<>();
    private final Map<String, Boolean> weightLike = new HashMap<>();
    private @Nullable String weightKey;
    private boolean directed;
    private long weighted;

    private GmlReader(Lines lines) {
        this.lines = lines;
        this.tokens = new GmlTokens(lines);
        this.decimals = new Fields(lines).decimals();
        this.network = new LabelledGraph(lines);
    }

    static void read(Lines lines, Assembly graph) {
        GmlReader reader = new GmlReader(lines);
        reader.file();
        reader.edges.forEach(edge -> reader.network.edge(edge.source(), edge.target(), edge.weight(), reader.directed));
        reader.network.finish(graph, reader.directed);
    }

    private void file() {
        boolean found = false;
        for (String key = key(Kind.END); key != null; key = key(Kind.END)) {
            if (!key.equals("graph")) {
                skipValue();
            } else if (found) {
                throw lines.error("the file holds a second graph");
            } else {
                found = true;
                graph();
            }
        }
        if (!found) {
            throw lines.error("expected 'graph ['");
        }
        String wanted = lines.settings().columns().weight();
        if (wanted != null
                && weighted == 0
                && !edges.isEmpty()
                && !lines.settings().unweighted()) {
            throw new InputFault(
                    lines.input().name(),
                    0,
                    "--weight-column " + Lines.quote(wanted) + " names no attribute of any edge");
        }
    }

    private void graph() {
        open();
        for (String key = key(Kind.CLOSE); key != null; key = key(Kind.CLOSE)) {
            switch (key) {
                case "directed" -> directed = !value().matches("(?i)0|false");
                case "node" -> node();
                case "edge" -> edge();
                default -> skipValue();
            }
        }
    }

    private void node() {
        open();
        String id = "";
        String label = "";
        for (String key = key(Kind.CLOSE); key != null; key = key(Kind.CLOSE)) {
            if (key.equals("id")) {
                id = value();
            } else if (key.equals("label") && lines.settings().labels()) {
                label = value();
            } else {
                skipValue();
            }
        }
        if (id.isEmpty() || !network.declare(VertexId.of(id))) {
            throw lines.error(id.isEmpty() ? "the node has no id" : "two nodes have the id " + Lines.quote(id));
        }
        network.label(VertexId.of(id), label);
    }

    private void edge() {
        open();
        String source = "";
        String target = "";
        Map<String, String> candidates = new LinkedHashMap<>();
        for (String key = key(Kind.CLOSE); key != null; key = key(Kind.CLOSE)) {
            if (key.equals("source")) {
                source = value();
            } else if (key.equals("target")) {
                target = value();
            } else if (weightLike.computeIfAbsent(key, name -> weightAmong(lines, List.of(name)) == 0)) {
                candidates.put(key, value());
            } else {
                skipValue();
            }
        }
        if (source.isEmpty() || target.isEmpty()) {
            throw lines.error("the edge has no " + (source.isEmpty() ? "source" : "target"));
        }
        edges.add(new Edge(VertexId.of(source), VertexId.of(target), weight(candidates)));
    }

    /** The position of the attribute that gives the weight, or -1. */
    static int weightAmong(Lines lines, List<String> attributes) {
        String wanted = lines.settings().columns().weight();
        ColumnNames names = new ColumnNames(attributes);
        return lines.settings().unweighted() ? -1 : wanted == null ? names.weight() : names.named(wanted);
    }

    private double weight(Map<String, String> candidates) {
        if (candidates.isEmpty()) {
            return 1;
        }
        if (weightKey == null) {
            List<String> keys = List.copyOf(candidates.keySet());
            weightKey = keys.get(weightAmong(lines, keys));
        }
        String text = candidates.get(weightKey);
        if (text == null) {
            throw lines.error("this edge has " + candidates.keySet() + " and others have [" + weightKey
                    + "]; name the weight with --weight-column");
        }
        weighted++;
        return Fields.accepted(lines, decimals.parse(text, "the " + weightKey));
    }

    /** Returns null at the token that ends the list. */
    private @Nullable String key(Kind closing) {
        Kind kind = tokens.next(true);
        if (kind == closing) {
            return null;
        }
        if (kind != Kind.WORD || !Character.isJavaIdentifierStart(tokens.text().charAt(0))) {
            throw unexpected(kind, "a key");
        }
        return tokens.text().toLowerCase(Locale.ROOT);
    }

    private void open() {
        Kind kind = tokens.next(true);
        if (kind != Kind.OPEN) {
            throw unexpected(kind, "[");
        }
    }

    private String value() {
        Kind kind = tokens.next(true);
        if (kind != Kind.WORD && kind != Kind.STRING) {
            throw unexpected(kind, "a value");
        }
        return tokens.text().strip();
    }

    private void skipValue() {
        int depth = 0;
        do {
            Kind kind = tokens.next(false);
            depth += kind == Kind.OPEN ? 1 : kind == Kind.CLOSE ? -1 : 0;
            if (kind == Kind.END || depth < 0) {
                throw unexpected(kind, depth > 0 ? "]" : "a value");
            }
            if (depth > DEEPEST) {
                throw lines.error("lists are nested more than " + DEEPEST + " deep");
            }
        } while (depth > 0);
    }

    private InputFault unexpected(Kind kind, String expected) {
        if (kind == Kind.END) {
            return lines.error("the file is truncated: it ends inside a list or before a value");
        }
        String found = kind == Kind.OPEN ? "[" : kind == Kind.CLOSE ? "]" : tokens.text();
        return lines.error("expected " + expected + ", but found " + Lines.quote(found));
    }
}

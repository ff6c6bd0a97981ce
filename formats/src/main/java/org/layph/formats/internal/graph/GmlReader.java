package org.layph.formats.internal.graph;

import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.GmlTokens.Kind;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.WholeNumbers;
import org.layph.graph.VertexId;

/** Reads GML. A graph is undirected unless it says {@code directed 1}. Lists that mean nothing to us are skipped. */
final class GmlReader {
    private static final int DEEPEST = 1000;

    private final Lines lines;
    private final GmlTokens tokens;

    private final LabelledGraph network;

    private boolean directed;

    private GmlReader(Lines lines) {
        this.lines = lines;
        this.tokens = new GmlTokens(lines);
        this.network = new LabelledGraph(lines);
    }

    static void read(Lines lines, Assembly graph) {
        GmlReader reader = new GmlReader(lines);
        reader.file();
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
                id = id();
            } else if (key.equals("label") && lines.settings().labels()) {
                label = value();
            } else {
                skipValue();
            }
        }
        if (id.isEmpty()) {
            throw lines.error("the node has no id");
        }
        network.declareOnce(VertexId.of(id));
        network.label(VertexId.of(id), label);
    }

    private void edge() {
        open();
        String source = "";
        String target = "";

        for (String key = key(Kind.CLOSE); key != null; key = key(Kind.CLOSE)) {
            if (key.equals("source")) {
                source = id();
            } else if (key.equals("target")) {
                target = id();
            } else if (network.attributes().wants(key)) {
                network.attribute(key, valueOrList());
            } else {
                skipValue();
            }
        }
        if (source.isEmpty() || target.isEmpty()) {
            throw lines.error("the edge has no " + (source.isEmpty() ? "source" : "target"));
        }
        network.edge(VertexId.of(source), VertexId.of(target), EdgeDirection.UNSTATED);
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

    /** An id without quotes is an integer in GML, so 01 and +1 are the same vertex. */
    private String id() {
        Kind kind = tokens.next(true);
        String text = text(kind);
        if (kind == Kind.WORD && text.matches("[-+]?\\d{1,18}")) {
            return String.valueOf(Long.parseLong(text));
        }
        OptionalLong whole = kind == Kind.WORD ? WholeNumbers.parse(lines, text, true) : OptionalLong.empty();
        return whole.isPresent() ? String.valueOf(whole.getAsLong()) : text;
    }

    private String valueOrList() {
        Kind kind = tokens.next(true);
        if (kind != Kind.OPEN) {
            return text(kind);
        }
        skip(1);
        return Fields.NESTED;
    }

    private String value() {
        return text(tokens.next(true));
    }

    private String text(Kind kind) {
        if (kind != Kind.WORD && kind != Kind.STRING) {
            throw unexpected(kind, "a value");
        }
        return tokens.text().strip();
    }

    private void skipValue() {
        skip(0);
    }

    /** Skips a value, or the rest of the lists that are already open. */
    private void skip(int open) {
        int depth = open;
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

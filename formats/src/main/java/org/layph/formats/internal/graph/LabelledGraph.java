package org.layph.formats.internal.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/**
 * Vertices and edges of a format in which vertices have labels and each edge has its own direction. Both are known only
 * at the end, so they are held until then.
 */
final class LabelledGraph {
    private final Lines lines;
    private final VertexTable ids = new VertexTable(0);
    private final Int2ObjectOpenHashMap<VertexId> labels = new Int2ObjectOpenHashMap<>();
    private final IntArrayList ends = new IntArrayList();
    private final EdgeAttributes attributes;

    /** The weights of a format that has no attributes. */
    private final DoubleArrayList weights = new DoubleArrayList();

    private final Map<VertexId, VertexId> aliases = new HashMap<>();
    private final BitSet directed = new BitSet();
    private final BitSet undirected = new BitSet();
    private final BitSet declared = new BitSet();

    LabelledGraph(Lines lines) {
        this.lines = lines;
        attributes = new EdgeAttributes(lines);
    }

    /** Declares a vertex, in a format that may name it any number of times. */
    void declare(VertexId id) {
        declared.set(ids.intern(id));
    }

    /** Declares a node, in a format in which each has an id of its own. */
    void declareOnce(VertexId id) {
        int vertex = ids.intern(id);
        if (declared.get(vertex)) {
            throw lines.error("two nodes have the id " + Lines.quote(id.toString()));
        }
        declared.set(vertex);
    }

    void label(VertexId id, String label) {
        if (lines.settings().labels() && !label.isBlank()) {
            labels.put(ids.intern(id), VertexId.of(label.strip()));
        }
    }

    /** Lets edges name a vertex that has no id of its own by this name too. */
    void alias(VertexId id, VertexId name) {
        aliases.put(name, id);
    }

    int edges() {
        return ends.size() / 2;
    }

    EdgeAttributes attributes() {
        return attributes;
    }

    /** Gives an attribute to the edge that is added next. */
    void attribute(String name, String text) {
        attributes.put(edges(), name, text);
    }

    void edge(VertexId source, VertexId target, double weight, boolean isDirected) {
        weights.add(weight);
        edge(source, target, isDirected ? EdgeDirection.DIRECTED : EdgeDirection.UNDIRECTED);
    }

    /** An edge whose direction is not stated gets that of the graph. */
    void edge(VertexId source, VertexId target, EdgeDirection direction) {
        directed.set(edges(), direction == EdgeDirection.DIRECTED);
        undirected.set(edges(), direction == EdgeDirection.UNDIRECTED);
        ends.add(ids.intern(source));
        ends.add(ids.intern(target));
    }

    /** If some ends are no declared ids, but all are names of the nodes or positions among them, reads all ends so. */
    void resolvePositions(List<VertexId> nodes) {
        if (nodes.isEmpty() || ends.intStream().allMatch(declared::get)) {
            return;
        }
        if (ends.intStream().mapToObj(ids::id).allMatch(aliases::containsKey)) {
            ends.replaceAll((int end) -> ids.indexOf(requireNonNull(aliases.get(ids.id(end)))));
            aliases.forEach((name, id) -> labels.put(ids.indexOf(id), name));
        } else if (ends.intStream()
                .mapToObj(ids::id)
                .allMatch(id -> id.isNumber() && id.number() >= 0 && id.number() < nodes.size())) {
            lines.notice(
                    "positions",
                    0,
                    "the ends of the links are not the ids of nodes, so they were read as positions in the list of nodes");
            ends.replaceAll((int end) -> ids.indexOf(nodes.get((int) ids.id(end).number())));
        }
    }

    void finish(Assembly graph, boolean directedByDefault) {
        BitSet used = (BitSet) declared.clone();
        ends.forEach((int end) -> used.set(end));
        int[] drafted = new int[ids.limit()];
        int count = 0;
        for (int vertex = used.nextSetBit(0); vertex >= 0; vertex = used.nextSetBit(vertex + 1)) {
            VertexId id = labels.getOrDefault(vertex, ids.id(vertex));
            drafted[vertex] = graph.draft().vertex(id);
            if (drafted[vertex] != count++) {
                throw lines.error(
                        0,
                        "two vertices have the label " + Lines.quote(id.toString())
                                + (lines.settings().labels() ? "; leave out --labels" : ""));
            }
        }
        used.andNot(declared);
        if (!used.isEmpty() && !declared.isEmpty()) {
            lines.notice(
                    "undeclared",
                    0,
                    "an edge names the undeclared vertex "
                            + Lines.quote(ids.id(used.nextSetBit(0)).toString()) + ", which was added");
        }
        if (edges() == 0 && !directedByDefault) {
            graph.undirected();
        }
        IntToDoubleFunction weightOf = weights.isEmpty() ? attributes.weights(edges()) : weights::getDouble;
        for (int edge = 0; edge < edges(); edge++) {
            boolean isDirected = directed.get(edge) || (directedByDefault && !undirected.get(edge));
            graph.edge(
                    drafted[ends.getInt(2 * edge)],
                    drafted[ends.getInt(2 * edge + 1)],
                    weightOf.applyAsDouble(edge),
                    isDirected ? EdgeDirection.DIRECTED : EdgeDirection.UNDIRECTED);
        }
        graph.settleDirections(lines);
    }
}

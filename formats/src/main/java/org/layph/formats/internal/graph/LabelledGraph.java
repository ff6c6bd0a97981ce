package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.fault.InputFault;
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
    private final DoubleArrayList weights = new DoubleArrayList();
    private final BitSet undirected = new BitSet();
    private final BitSet declared = new BitSet();

    LabelledGraph(Lines lines) {
        this.lines = lines;
    }

    /** Returns false if the vertex was declared before. */
    boolean declare(VertexId id) {
        int vertex = ids.intern(id);
        boolean isNew = !declared.get(vertex);
        declared.set(vertex);
        return isNew;
    }

    void label(VertexId id, String label) {
        if (lines.settings().labels() && !label.isBlank()) {
            labels.put(ids.intern(id), VertexId.of(label.strip()));
        }
    }

    void edge(VertexId source, VertexId target, double weight, boolean directed) {
        undirected.set(weights.size(), !directed);
        ends.add(ids.intern(source));
        ends.add(ids.intern(target));
        weights.add(weight);
    }

    void finish(Assembly graph, boolean directedIfEmpty) {
        int[] drafted = new int[ids.limit()];
        for (int vertex = 0; vertex < drafted.length; vertex++) {
            VertexId id = labels.getOrDefault(vertex, ids.id(vertex));
            drafted[vertex] = graph.draft().vertex(id);
            if (drafted[vertex] != vertex) {
                throw new InputFault(
                        lines.input().name(),
                        0,
                        "two vertices have the label " + Lines.quote(id.toString()) + "; leave out --labels");
            }
        }
        int undeclared = declared.nextClearBit(0);
        if (undeclared < drafted.length) {
            lines.notice(
                    "undeclared",
                    0,
                    "an edge names the undeclared vertex "
                            + Lines.quote(ids.id(undeclared).toString()) + ", which was added");
        }
        boolean allUndirected = weights.isEmpty() ? !directedIfEmpty : undirected.cardinality() == weights.size();
        boolean mixed =
                !allUndirected && !undirected.isEmpty() && !lines.settings().undirected();
        if (allUndirected) {
            graph.undirected();
        } else if (mixed) {
            lines.notice(
                    "mixed",
                    0,
                    "some edges are directed, so each undirected one became two; --undirected drops all directions");
        }
        for (int edge = 0; edge < weights.size(); edge++) {
            int source = ends.getInt(2 * edge);
            int target = ends.getInt(2 * edge + 1);
            graph.draft().edge(source, target, weights.getDouble(edge));
            if (mixed && undirected.get(edge) && source != target) {
                graph.draft().edge(target, source, weights.getDouble(edge));
            }
        }
    }
}

package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** The graph that a reader is filling, with the checks that all formats share. */
final class Assembly {
    private final GraphDraft draft = new GraphDraft();
    private final ReadSettings settings;
    private final IntArrayList undirectedEnds = new IntArrayList();
    private final DoubleArrayList undirectedWeights = new DoubleArrayList();
    private boolean undirected;
    private boolean sawDirected;
    private boolean separateIds;
    private boolean hashStartsNames;

    Assembly(ReadSettings settings) {
        this.settings = settings;
        this.undirected = settings.undirected();
    }

    GraphDraft draft() {
        return draft;
    }

    void undirected() {
        undirected = true;
    }

    /** Refuses declared sizes that the file is too short for, or the heap too small. Nothing is allocated for them. */
    void declare(Lines lines, long vertices, long edges, boolean weighted) {
        long length = lines.input().length();
        if (length >= 0 && edges > length && edges > 1 << 16) {
            throw lines.error("the header declares " + edges + " edges, which a file of " + length
                    + " bytes cannot hold; it is truncated, or the header is wrong");
        }
        HeapBudget.require(lines.input().name(), vertices, edges, weighted && !settings.unweighted());
    }

    /** Refuses more lines, one for each vertex, than the file has bytes. */
    void declareLines(Lines lines, long vertices) {
        long length = lines.input().length();
        if (length >= 0 && vertices > length) {
            throw lines.error("the header declares " + vertices + " vertices, which a file of " + length
                    + " bytes cannot hold; it is truncated, or the header is wrong");
        }
    }

    /** Adds this many consecutive ids. */
    void vertices(long first, long count) {
        for (long id = first; id < first + count; id++) {
            if (id % (1 << 20) == 0) {
                Cancellation.check();
            }
            draft.vertex(id);
        }
    }

    /** The weight in a field: 1 if it is absent or weights are not wanted. */
    double weight(Fields fields, int field) {
        return settings.unweighted() || fields.isEmpty(field) ? 1 : fields.weight(field);
    }

    void edge(long source, long target, double weight) {
        draft.edge(draft.vertex(source), draft.vertex(target), weight);
    }

    void edge(VertexId source, VertexId target, double weight) {
        draft.edge(draft.vertex(source), draft.vertex(target), weight);
    }

    /** Adds an edge between vertices of the draft. {@link #settleDirections} must follow the last such edge. */
    void edge(int source, int target, double weight, EdgeDirection direction) {
        draft.edge(source, target, weight);
        sawDirected |= direction == EdgeDirection.DIRECTED;
        if (direction == EdgeDirection.UNDIRECTED && !undirected) {
            undirectedEnds.add(source);
            undirectedEnds.add(target);
            undirectedWeights.add(weight);
        }
    }

    /** The graph is undirected if only undirected edges were stated. Otherwise each of those gets a second edge back. */
    void settleDirections(Lines lines) {
        undirected |= !undirectedWeights.isEmpty() && !sawDirected;
        for (int edge = 0; !undirected && edge < undirectedWeights.size(); edge++) {
            lines.notice("mixed", 0, EdgeDirection.MIXED_NOTICE);
            if (undirectedEnds.getInt(2 * edge) != undirectedEnds.getInt(2 * edge + 1)) {
                draft.edge(
                        undirectedEnds.getInt(2 * edge + 1),
                        undirectedEnds.getInt(2 * edge),
                        undirectedWeights.getDouble(edge));
            }
        }
    }

    /** Notes how the edges named their vertices, since a list of vertices must name them alike. */
    void noteNaming(boolean separate, boolean hashes) {
        separateIds = separate;
        hashStartsNames = hashes;
    }

    boolean hasSeparateIds() {
        return separateIds;
    }

    boolean hashStartsNames() {
        return hashStartsNames;
    }

    static void checkCount(Lines lines, String what, long declared, long found) {
        if (found != declared) {
            throw lines.error((found < declared ? "the file is truncated: " : "") + "the header declares " + declared
                    + " " + what + ", and there are " + found);
        }
    }

    Graph build() {
        return draft.build(!undirected, settings.simple(), Adjacency.PAGE_SIZE);
    }
}

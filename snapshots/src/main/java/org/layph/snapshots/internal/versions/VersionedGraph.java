package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Orientation;
import org.layph.program.WeightRange;

/**
 * All snapshots in one immutable graph. The common edges, which every snapshot holds, stay in the first snapshot's
 * store. Each varying edge is stored once, with the snapshots that hold it.
 */
public final class VersionedGraph {
    private static final int SPARSE_DEGREE = 5;

    private final GraphStore first;
    private final Updates updates;
    private final VertexLifetimes allVertices;
    private final TouchedEdges edges;
    private final int[] varying;
    /** The varying edges that the first snapshot holds. */
    private final int[] lost;

    private final long nanos;

    VersionedGraph(
            GraphStore first, Updates updates, VertexLifetimes allVertices, TouchedEdges edges, long nanosSoFar) {
        long start = System.nanoTime();
        this.first = first;
        this.updates = updates;
        this.allVertices = allVertices;
        this.edges = edges;
        int snapshots = updates.batches().size() + 1;
        IntArrayList found = new IntArrayList(edges.size());
        IntArrayList inFirst = new IntArrayList(edges.size());
        for (int edge = 0; edge < edges.size(); edge++) {
            if (edges.lifetimes().meets(edge, 0, snapshots)
                    && !edges.lifetimes().covers(edge, 0, snapshots)) {
                found.add(edge);
                if (isInFirst(edge)) {
                    inFirst.add(edge);
                }
            }
        }
        varying = found.toIntArray();
        lost = inFirst.toIntArray();
        nanos = nanosSoFar + System.nanoTime() - start;
    }

    public int snapshots() {
        return updates.batches().size() + 1;
    }

    /** Every vertex's index is below this. */
    public int limit() {
        return allVertices.all().limit();
    }

    /** The first snapshot, which must not be changed. */
    public GraphStore first() {
        return first;
    }

    public Updates updates() {
        return updates;
    }

    public VertexLifetimes allVertices() {
        return allVertices;
    }

    public TouchedEdges edges() {
        return edges;
    }

    /** The numbers in {@link #edges()} of the varying edges, which some snapshots hold and others do not. */
    public int[] varying() {
        return varying;
    }

    /** The number of edges that every snapshot holds. */
    public long commonEdges() {
        return first.edgeCount() - lost.length;
    }

    /** Whether any edge may have a weight other than 1. */
    public boolean isWeighted() {
        return first.out().isWeighted() || updates.lightest() < 1 || updates.heaviest() > 1;
    }

    /** Whether vertices have few edges, as on roads. Best paths are then long, and one change alters many values. */
    public boolean isSparse() {
        return first.out().entries() < (long) SPARSE_DEGREE * first.vertexCount();
    }

    /** The nanoseconds that building this graph took. */
    public long nanos() {
        return nanos;
    }

    /** The one or two lists that together hold the common edges on which each vertex sends. */
    public CommonLists[] common(Orientation orientation) {
        int[] none = {};
        if (!first.isDirected()) {
            // An undirected self-loop stands only once in its list.
            int[] twoEnds = Arrays.stream(lost)
                    .filter(edge -> edges.source(edge) != edges.target(edge))
                    .toArray();
            return new CommonLists[] {common(first.out(), lost, twoEnds)};
        }
        if (orientation == Orientation.FORWARDS) {
            return new CommonLists[] {common(first.out(), lost, none)};
        }
        CommonLists in = common(first.in(), none, lost);
        return orientation == Orientation.BACKWARDS
                ? new CommonLists[] {in}
                : new CommonLists[] {common(first.out(), lost, none), in};
    }

    private CommonLists common(Adjacency lists, int[] along, int[] against) {
        return new CommonLists(lists, new ArcList(edges, along, against, limit()), limit());
    }

    /** The arcs of the varying edges on which each vertex sends. */
    public ArcList varyingArcs(Orientation orientation) {
        int[] none = {};
        return new ArcList(
                edges,
                orientation != Orientation.BACKWARDS || !first.isDirected() ? varying : none,
                orientation != Orientation.FORWARDS || !first.isDirected() ? varying : none,
                limit());
    }

    /** Describes an edge of some snapshot whose weight lies outside the range, if there is one. */
    public Optional<String> edgeOutside(WeightRange range) {
        return first.edgeOutside(range).map(edge -> edge + " in snapshot 0").or(() -> updates.edgeOutside(range));
    }

    /** Whether one of the touched edges is in the first snapshot. */
    public boolean isInFirst(int edge) {
        return edges.lifetimes().covers(edge, 0, 1);
    }
}

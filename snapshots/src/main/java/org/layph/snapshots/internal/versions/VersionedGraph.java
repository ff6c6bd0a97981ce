package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Orientation;
import org.layph.program.WeightRange;

/**
 * All snapshots in one immutable graph. The common edges, which every snapshot holds, stay in the first snapshot's
 * store; only a list that loses an edge is copied. Each varying edge is stored once, with the snapshots that hold it.
 */
public final class VersionedGraph {
    private final GraphStore first;
    private final Updates updates;
    private final VertexLifetimes allVertices;
    private final TouchedEdges edges;
    private final int[] varying;
    private final Adjacency commonOut;
    private final long commonEdges;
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
        long lost = 0;
        for (int edge = 0; edge < edges.size(); edge++) {
            if (edges.lifetimes().meets(edge, 0, snapshots)
                    && !edges.lifetimes().covers(edge, 0, snapshots)) {
                found.add(edge);
                lost += isInFirst(edge) ? 1 : 0;
            }
        }
        varying = found.toIntArray();
        commonEdges = first.edgeCount() - lost;
        commonOut = withoutVarying(first.out(), false);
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
        return commonEdges;
    }

    /** Whether any edge may have a weight other than 1. */
    public boolean isWeighted() {
        return first.out().isWeighted() || updates.lightest() < 1 || updates.heaviest() > 1;
    }

    /** The nanoseconds that building this graph took. */
    public long nanos() {
        return nanos;
    }

    /** The one or two lists that together hold the common edges on which each vertex sends. */
    public Adjacency[] common(Orientation orientation) {
        if (orientation == Orientation.FORWARDS || !first.isDirected()) {
            return new Adjacency[] {commonOut};
        }
        Adjacency commonIn = withoutVarying(first.in(), true);
        return orientation == Orientation.BACKWARDS
                ? new Adjacency[] {commonIn}
                : new Adjacency[] {commonOut, commonIn};
    }

    /** Describes an edge of some snapshot whose weight lies outside the range, if there is one. */
    public Optional<String> edgeOutside(WeightRange range) {
        return first.edgeOutside(range).map(edge -> edge + " in snapshot 0").or(() -> updates.edgeOutside(range));
    }

    /** Whether one of the touched edges is in the first snapshot. */
    public boolean isInFirst(int edge) {
        return edges.lifetimes().covers(edge, 0, 1);
    }

    private Adjacency withoutVarying(Adjacency lists, boolean reversed) {
        Adjacency common = lists.overlay();
        common.ensureVertices(limit());
        for (int edge : varying) {
            if (isInFirst(edge)) {
                int from = reversed ? edges.target(edge) : edges.source(edge);
                int to = reversed ? edges.source(edge) : edges.target(edge);
                remove(common, from, to, edges.weight(edge));
                if (!first.isDirected() && from != to) {
                    remove(common, to, from, edges.weight(edge));
                }
            }
        }
        return common;
    }

    private static void remove(Adjacency lists, int vertex, int neighbour, double weight) {
        lists.detach(vertex);
        int position = lists.lowerBound(vertex, neighbour);
        while (lists.weight(vertex, position) != weight) {
            position++;
        }
        lists.remove(vertex, position);
    }
}

package org.layph.snapshots.internal.paths;

import org.layph.core.internal.store.Orientation;
import org.layph.snapshots.internal.versions.TouchedEdges;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** The arcs of the edges that only some snapshots hold, grouped by sender. A two-way edge gives two arcs. */
final class Arcs {
    final int[] senders;
    final int[] receivers;
    final double[] weights;
    /** For each arc, the number of its edge in {@link TouchedEdges}. */
    final int[] edges;

    private final int[] starts;
    /** A bit set of the few vertices that have arcs. It fits in the cache, while {@link #starts} would not. */
    private final long[] sending;

    Arcs(VersionedGraph graph, Orientation orientation) {
        TouchedEdges touched = graph.edges();
        boolean forwards =
                orientation != Orientation.BACKWARDS || !graph.first().isDirected();
        boolean backwards =
                orientation != Orientation.FORWARDS || !graph.first().isDirected();
        sending = new long[(graph.limit() >>> 6) + 1];
        starts = new int[graph.limit() + 1];
        for (int edge : graph.varying()) {
            if (forwards) {
                starts[touched.source(edge)]++;
            }
            if (backwards) {
                starts[touched.target(edge)]++;
            }
        }
        for (int vertex = 1; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        int count = starts[graph.limit()];
        senders = new int[count];
        receivers = new int[count];
        weights = new double[count];
        edges = new int[count];
        for (int edge : graph.varying()) {
            if (forwards) {
                place(touched.source(edge), touched.target(edge), touched.weight(edge), edge);
            }
            if (backwards) {
                place(touched.target(edge), touched.source(edge), touched.weight(edge), edge);
            }
        }
    }

    /** Stores an arc. Each sender's range is filled backwards, so {@link #starts} ends up at the range's start. */
    private void place(int sender, int receiver, double weight, int edge) {
        int arc = --starts[sender];
        sending[sender >>> 6] |= 1L << sender;
        senders[arc] = sender;
        receivers[arc] = receiver;
        weights[arc] = weight;
        edges[arc] = edge;
    }

    /** Returns the sender's first arc. Its other arcs follow for as long as {@link #isFrom} holds. */
    int first(int sender) {
        return (sending[sender >>> 6] & 1L << sender) == 0 ? senders.length : starts[sender];
    }

    boolean isFrom(int arc, int sender) {
        return arc < senders.length && senders[arc] == sender;
    }

    int size() {
        return edges.length;
    }
}

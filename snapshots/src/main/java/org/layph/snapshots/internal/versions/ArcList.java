package org.layph.snapshots.internal.versions;

/** The arcs of some touched edges, grouped by sender. An edge that is followed both ways gives two arcs. */
public final class ArcList {
    private final SenderIndex index;
    private final int[] senders;
    private final int[] receivers;
    private final double[] weights;
    private final int[] edges;

    /** Lists an arc along each edge of the first array, and one against each edge of the second. */
    ArcList(TouchedEdges touched, int[] along, int[] against, int limit) {
        int count = along.length + against.length;
        int[] unordered = new int[count];
        for (int arc = 0; arc < count; arc++) {
            unordered[arc] =
                    arc < along.length ? touched.source(along[arc]) : touched.target(against[arc - along.length]);
        }
        index = new SenderIndex(unordered, limit);
        senders = new int[count];
        receivers = new int[count];
        weights = new double[count];
        edges = new int[count];
        for (int arc = 0; arc < count; arc++) {
            put(
                    index.place(arc),
                    touched,
                    arc < along.length ? along[arc] : against[arc - along.length],
                    unordered[arc]);
        }
    }

    private void put(int place, TouchedEdges touched, int edge, int sender) {
        senders[place] = sender;
        receivers[place] = sender == touched.source(edge) ? touched.target(edge) : touched.source(edge);
        weights[place] = touched.weight(edge);
        edges[place] = edge;
    }

    public SenderIndex index() {
        return index;
    }

    public int[] senders() {
        return senders;
    }

    public int[] receivers() {
        return receivers;
    }

    public double[] weights() {
        return weights;
    }

    /** For each arc, the number of its edge in {@link TouchedEdges}. */
    public int[] edges() {
        return edges;
    }

    public int size() {
        return edges.length;
    }
}

package org.layph.core.internal.flat;

import org.layph.core.internal.store.Topology;

/**
 * The largest message that may stay pending at a vertex. The limit grows with the degree, as the cost of sending does.
 *
 * @param base the amount that every vertex is allowed
 * @param perEdge the further amount for each out-edge of the vertex
 */
public record Threshold(double base, double perEdge) {
    static final Threshold UNLIMITED = new Threshold(Double.POSITIVE_INFINITY, 0);

    /** The most that all pending messages of a topology can add up to. */
    double total(Topology topology) {
        return base * topology.limit() + perEdge * (double) topology.arcs();
    }

    boolean within(Threshold other) {
        return base <= other.base && perEdge <= other.perEdge;
    }

    public Threshold times(double factor) {
        return new Threshold(base * factor, perEdge * factor);
    }
}

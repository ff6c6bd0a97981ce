package org.layph.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of an {@link UpdateBatch}. */
public final class Update implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double[] NO_FEATURES = {};

    /** What an update does. Later versions may add kinds. */
    public enum Kind {
        /** Adds an edge, and its ends if they are new. */
        ADD_EDGE,
        /** Removes one edge: one of the given weight, or without a weight the heaviest. */
        REMOVE_EDGE,
        /** Makes one edge of the given weight the only edge from the source to the target. */
        SET_EDGE,
        /** Adds a vertex, unless it exists. */
        ADD_VERTEX,
        /** Removes a vertex with its edges and features. */
        REMOVE_VERTEX,
        /** Replaces a vertex's features, and adds the vertex if it is new. */
        SET_FEATURES
    }

    private final Kind kind;
    private final VertexId source;
    private final VertexId target;
    private final double weight;
    private final double[] features;

    Update(Kind kind, VertexId source, VertexId target, double weight) {
        this(kind, source, target, weight, NO_FEATURES);
    }

    Update(Kind kind, VertexId source, VertexId target, double weight, double[] features) {
        this.kind = kind;
        this.source = requireNonNull(source);
        this.target = requireNonNull(target);
        this.weight = weight;
        this.features = features;
    }

    /** Returns what this update does. */
    public Kind kind() {
        return kind;
    }

    /** Returns the edge's source, or the vertex of an update that names only one. */
    public VertexId source() {
        return source;
    }

    /** Returns the edge's target, or the vertex of an update that names only one. */
    public VertexId target() {
        return target;
    }

    /** Returns the edge's weight; NaN for a removal without a weight and for an update of a vertex. */
    public double weight() {
        return weight;
    }

    /** Returns a copy of the new features; empty for every kind but {@link Kind#SET_FEATURES}. */
    public double[] features() {
        return features.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Update update
                && kind == update.kind
                && source.equals(update.source)
                && target.equals(update.target)
                && Double.compare(weight, update.weight) == 0
                && Arrays.equals(features, update.features);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, source, target, weight, Arrays.hashCode(features));
    }

    /** Describes the update for a person. */
    @Override
    public String toString() {
        String edge = "edge " + source + " -> " + target + (Double.isNaN(weight) ? "" : " of weight " + weight);
        return switch (kind) {
            case ADD_EDGE -> "add " + edge;
            case REMOVE_EDGE -> "remove " + edge;
            case SET_EDGE -> "set " + edge;
            case ADD_VERTEX -> "add vertex " + source;
            case REMOVE_VERTEX -> "remove vertex " + source;
            case SET_FEATURES -> "set the features of vertex " + source;
        };
    }
}

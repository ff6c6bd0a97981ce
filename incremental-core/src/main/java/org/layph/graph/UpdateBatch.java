package org.layph.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Update.Kind;

/**
 * Updates that apply in order, all or none. A batch is immutable and can be applied to any graph. On an undirected one,
 * an edge's ends may be named in either order. Removing what is absent changes nothing, unless the engine is strict.
 */
public final class UpdateBatch {
    private final List<Update> updates;

    private UpdateBatch(List<Update> updates) {
        this.updates = List.copyOf(updates);
    }

    /** Starts an empty batch. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the batch of these updates. */
    public static UpdateBatch of(List<Update> updates) {
        return new UpdateBatch(updates);
    }

    /** Returns the updates in order. */
    public List<Update> updates() {
        return updates;
    }

    /** Returns the number of updates. */
    public int size() {
        return updates.size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UpdateBatch batch && updates.equals(batch.updates);
    }

    @Override
    public int hashCode() {
        return updates.hashCode();
    }

    @Override
    public String toString() {
        return updates.toString();
    }

    /**
     * Collects updates; {@link Kind} says what each does. A weight or feature that is infinite or NaN is refused with
     * an {@link IllegalArgumentException}.
     */
    public static final class Builder {
        private final List<Update> updates = new ArrayList<>();

        private Builder() {}

        /** Adds an edge of weight 1. */
        public Builder addEdge(long source, long target) {
            return addEdge(source, target, 1);
        }

        /** Adds an edge of weight 1. */
        public Builder addEdge(String source, String target) {
            return addEdge(source, target, 1);
        }

        /** Adds an edge. */
        public Builder addEdge(long source, long target, double weight) {
            return addEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Adds an edge. */
        public Builder addEdge(String source, String target, double weight) {
            return addEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Adds an edge. */
        public Builder addEdge(VertexId source, VertexId target, double weight) {
            return add(new Update(Kind.ADD_EDGE, source, target, Numbers.weight(weight)));
        }

        /** Removes the heaviest edge from the source to the target. */
        public Builder removeEdge(long source, long target) {
            return removeEdge(VertexId.of(source), VertexId.of(target));
        }

        /** Removes the heaviest edge from the source to the target. */
        public Builder removeEdge(String source, String target) {
            return removeEdge(VertexId.of(source), VertexId.of(target));
        }

        /** Removes the heaviest edge from the source to the target. */
        public Builder removeEdge(VertexId source, VertexId target) {
            return add(new Update(Kind.REMOVE_EDGE, source, target, Double.NaN));
        }

        /** Removes one edge of exactly this weight. */
        public Builder removeEdge(long source, long target, double weight) {
            return removeEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Removes one edge of exactly this weight. */
        public Builder removeEdge(String source, String target, double weight) {
            return removeEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Removes one edge of exactly this weight. */
        public Builder removeEdge(VertexId source, VertexId target, double weight) {
            return add(new Update(Kind.REMOVE_EDGE, source, target, Numbers.weight(weight)));
        }

        /** Makes one edge of this weight the only edge from the source to the target. */
        public Builder setEdge(long source, long target, double weight) {
            return setEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Makes one edge of this weight the only edge from the source to the target. */
        public Builder setEdge(String source, String target, double weight) {
            return setEdge(VertexId.of(source), VertexId.of(target), weight);
        }

        /** Makes one edge of this weight the only edge from the source to the target. */
        public Builder setEdge(VertexId source, VertexId target, double weight) {
            return add(new Update(Kind.SET_EDGE, source, target, Numbers.weight(weight)));
        }

        /** Adds a vertex, unless it exists. */
        public Builder addVertex(long vertex) {
            return addVertex(VertexId.of(vertex));
        }

        /** Adds a vertex, unless it exists. */
        public Builder addVertex(String vertex) {
            return addVertex(VertexId.of(vertex));
        }

        /** Adds a vertex, unless it exists. */
        public Builder addVertex(VertexId vertex) {
            return add(new Update(Kind.ADD_VERTEX, vertex, vertex, Double.NaN));
        }

        /** Removes a vertex and its edges. */
        public Builder removeVertex(long vertex) {
            return removeVertex(VertexId.of(vertex));
        }

        /** Removes a vertex and its edges. */
        public Builder removeVertex(String vertex) {
            return removeVertex(VertexId.of(vertex));
        }

        /** Removes a vertex and its edges. */
        public Builder removeVertex(VertexId vertex) {
            return add(new Update(Kind.REMOVE_VERTEX, vertex, vertex, Double.NaN));
        }

        /** Replaces a vertex's features. */
        public Builder setFeatures(VertexId vertex, double... features) {
            return add(new Update(Kind.SET_FEATURES, vertex, vertex, Double.NaN, Numbers.features(features)));
        }

        /** Appends an update taken from another batch. */
        public Builder add(Update update) {
            updates.add(update);
            return this;
        }

        /** Returns the number of updates so far. */
        public int size() {
            return updates.size();
        }

        /** Returns the updates so far as a batch; the builder keeps them and may go on. */
        public UpdateBatch build() {
            return new UpdateBatch(updates);
        }
    }
}

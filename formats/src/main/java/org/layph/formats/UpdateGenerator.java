package org.layph.formats;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.generate.IntegerWeights;
import org.layph.formats.internal.generate.UpdateModel;
import org.layph.graph.Graph;

/**
 * Makes random updates for a graph, which it leaves unchanged. By default half insert an edge between two random
 * vertices that have none, and half delete an edge chosen uniformly from those that exist at that point.
 *
 * <p>Each share is of all updates, and insertions are the rest. The kinds take turns, so every batch has these shares.
 * Where a kind is impossible, as a deletion is with no edge left, another takes its place. The same graph, options and
 * seed give the same updates. A value out of range is an {@link IllegalArgumentException}.
 */
public final class UpdateGenerator {
    private final GraphStore graph;
    private int count = 1000;
    private int batchSize = UpdateFiles.UNTIL_COMMIT;
    private double deletions = Double.NaN;
    private double weightChanges;
    private double vertexChanges;
    private double locality;
    private boolean scaleWeights;
    private @Nullable IntegerWeights weights;
    private long seed = 1;

    private UpdateGenerator(GraphStore graph) {
        this.graph = graph;
    }

    /** Starts a stream for this graph. */
    public static UpdateGenerator of(Graph graph) {
        return new UpdateGenerator(GraphStore.readable(graph));
    }

    /** Sets the number of updates; 1,000 by default. */
    public UpdateGenerator count(int updates) {
        if (updates < 0) {
            throw new IllegalArgumentException("the number of updates cannot be negative: " + updates);
        }
        this.count = updates;
        return this;
    }

    /** Sets the number of updates in a batch; by default all are one batch. */
    public UpdateGenerator batchSize(int updates) {
        this.batchSize = UpdateFiles.requirePositive(updates);
        return this;
    }

    /** Sets the share that deletes an edge; by default half of what weight and vertex changes leave. */
    public UpdateGenerator deletions(double share) {
        this.deletions = share("deletions", share);
        return this;
    }

    /** Sets the share that gives an existing edge a new weight; none by default. */
    public UpdateGenerator weightChanges(double share) {
        this.weightChanges = share("weight changes", share);
        return this;
    }

    /**
     * Sets whether a weight change multiplies the edge's weight by a factor drawn uniformly from 0.5 to 2; by default it
     * draws a new weight as an insertion does.
     */
    public UpdateGenerator scaleWeights(boolean scale) {
        this.scaleWeights = scale;
        return this;
    }

    /** Sets the share that adds or removes a vertex, half each; none by default. */
    public UpdateGenerator vertexChanges(double share) {
        this.vertexChanges = share("vertex changes", share);
        return this;
    }

    /** Sets the share of insertions that join two vertices a few steps apart in the given graph; none by default. */
    public UpdateGenerator locality(double share) {
        this.locality = share("local insertions", share);
        return this;
    }

    /** Draws new weights from the integers {@code min} to {@code max}; by default each is that of a random edge. */
    public UpdateGenerator weights(int min, int max) {
        this.weights = new IntegerWeights(min, max);
        return this;
    }

    /** Sets the seed; 1 by default. */
    public UpdateGenerator seed(long seed) {
        this.seed = seed;
        return this;
    }

    /** Draws all updates now, at 25 bytes each, so that the graph may change while they are handed out. */
    public BatchSource batches() {
        double rest = 1 - weightChanges - vertexChanges;
        double deleted = Double.isNaN(deletions) ? rest / 2 : deletions;
        if (Math.min(rest, rest - deleted) < -1e-9) {
            throw new IllegalArgumentException("the shares of deletions, weight changes and vertex changes exceed 1");
        }
        UpdateModel.Mix mix = new UpdateModel.Mix(deleted, weightChanges, vertexChanges, locality, scaleWeights);
        return PublicBatches.of(() -> new UpdateModel(graph, mix, weights, seed).draw(count, batchSize));
    }

    static double share(String what, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the share of " + what + " must be between 0 and 1, not " + share);
        }
        return share;
    }
}

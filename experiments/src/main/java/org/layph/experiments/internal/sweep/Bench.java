package org.layph.experiments.internal.sweep;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Streams;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.program.WeightRange;

/** The graph and the settings that trials are made from. */
public final class Bench {
    private static final int FEWEST_EDGES_TO_SETTLE = 10_000;

    private final Graph graph;
    private final Setup setup;
    private final Monitor monitor;
    private final boolean negativeWeights;
    private @Nullable Graph reweighted;

    public Bench(Graph graph, Setup setup, Monitor monitor) {
        this.graph = graph;
        this.setup = setup;
        this.monitor = monitor;
        negativeWeights =
                GraphStore.of(graph).edgeOutside(WeightRange.NON_NEGATIVE).isPresent();
    }

    public Setup setup() {
        return setup;
    }

    public Graph graph() {
        return graph;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Collects the garbage before something is timed, unless the graph is too small for that to matter. */
    public void settle() {
        if (graph.edgeCount() >= FEWEST_EDGES_TO_SETTLE) {
            LiveHeap.settle();
        }
    }

    /** Says which weights {@link #graphFor} gives. */
    String weights() {
        return negativeWeights
                ? "random, from 1 to 100, since some of the graph's own are negative"
                : Algorithm.SSSP.lacksWeightsIn(graph)
                        ? "random, from 1 to 100, for SSSP and SSWP, since the graph has none"
                        : "the graph's own";
    }

    /** The graph, with random weights if its own will not do. It must not be changed. */
    public Graph graphFor(Algorithm algorithm) {
        if (!negativeWeights && !algorithm.lacksWeightsIn(graph)) {
            return graph;
        }
        if (reweighted == null) {
            reweighted = Algorithm.withWeights(graph, setup.seed());
        }
        return reweighted;
    }

    /** The edge updates that the settings ask for. */
    public UpdateGenerator updates(Graph target) {
        return UpdateGenerator.of(target)
                .seed(setup.seed())
                .locality(setup.locality())
                .weightChanges(setup.weightChanges());
    }

    /** A third as many batches as are measured come first, to warm up. The source is never removed. */
    public Feed feed(Graph target, UpdateGenerator updates, int batchSize, int batches) {
        int warmUp = Math.max(1, batches / 3);
        List<UpdateBatch> all = Streams.draw(updates, batchSize, warmUp + batches).stream()
                .map(batch -> UpdateBatch.of(
                        batch.updates().stream().filter(this::sparesSource).toList()))
                .toList();
        return new Feed(target, batchSize, all.subList(0, warmUp), all.subList(warmUp, all.size()));
    }

    /** Edge updates in batches of this size. There are fewer batches if more would make another graph of this one. */
    public Feed feed(Algorithm algorithm, int batchSize) {
        Graph target = graphFor(algorithm);
        long bearable =
                batchSize <= setup.batchSize() ? setup.batches() : Math.max(2, graph.edgeCount() / 25 / batchSize);
        return feed(target, updates(target), batchSize, (int) Math.min(setup.batches(), bearable));
    }

    /** A contest of the algorithm, on the stream that the settings describe. */
    public Contest contest(Algorithm algorithm) {
        return contest(algorithm, feed(algorithm, setup.batchSize()));
    }

    public Contest contest(Algorithm algorithm, Feed feed) {
        return new Contest(this, algorithm.toString(), algorithm.from(setup.source()), feed);
    }

    private boolean sparesSource(Update update) {
        return update.kind() != Update.Kind.REMOVE_VERTEX || !update.source().equals(setup.source());
    }
}

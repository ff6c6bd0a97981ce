package org.layph.experiments.internal.sweep;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.program.WeightRange;

/**
 * The graph and the settings that trials are made from. If the heap is small, the graph is read again for each engine
 * instead of being kept, so that the running engine holds the only copy.
 */
public final class TrialInputs {
    private static final int FEWEST_EDGES_TO_SETTLE = 10_000;

    private final Setup setup;
    private final Monitor monitor;
    private final int vertices;
    private final long edges;
    private final String description;
    private final boolean negativeWeights;
    private final boolean weighted;
    private final long engines;
    private final Supplier<Graph> graphs;
    private @Nullable Graph reweighted;

    /**
     * Takes ownership of the graph.
     *
     * @param readAgain reads the same graph anew, or is null if it came from a pipe
     * @param heapBytes the size of the heap
     */
    public TrialInputs(Graph graph, @Nullable Supplier<Graph> readAgain, long heapBytes, Setup setup, Monitor monitor) {
        this.setup = setup;
        this.monitor = monitor;
        vertices = graph.vertexCount();
        edges = graph.edgeCount();
        description = SweepConditions.describe(graph);
        negativeWeights =
                GraphStore.of(graph).edgeOutside(WeightRange.NON_NEGATIVE).isPresent();
        weighted = GraphStore.of(graph).out().isWeighted();
        engines = HeapEstimate.enginesWithin(heapBytes, graph);
        graphs = engines > 0 || readAgain == null ? graph::copy : () -> requireUnchanged(readAgain.get());
    }

    public Setup setup() {
        return setup;
    }

    public int vertices() {
        return vertices;
    }

    public long edges() {
        return edges;
    }

    /** The graph's size and kind, and a fingerprint of its edges. */
    String description() {
        return description;
    }

    /** How many engines the heap can hold side by side; at least one. */
    public int enginesAtOnce() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, engines));
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Collects the garbage before something is timed, unless the graph is too small for that to matter. */
    public void settle() {
        if (edges >= FEWEST_EDGES_TO_SETTLE) {
            LiveHeap.settle();
        }
    }

    /** Describes the weights of the graphs that {@link #newGraph} returns. */
    String weights() {
        return negativeWeights
                ? "random, from 1 to 100, since some of the graph's own are negative"
                : weighted ? "the graph's own" : "random, from 1 to 100, for SSSP and SSWP, since the graph has none";
    }

    /**
     * Returns a new graph for the caller to own. It gets random weights if its own are negative, or needed but absent.
     */
    public Graph newGraph(Algorithm algorithm) {
        if (!negativeWeights && (weighted || !algorithm.needsWeights())) {
            return graphs.get();
        }
        if (engines == 0) {
            return Algorithm.withWeights(graphs.get(), setup.seed());
        }
        if (reweighted == null) {
            reweighted = Algorithm.withWeights(graphs.get(), setup.seed());
        }
        return reweighted.copy();
    }

    private Graph requireUnchanged(Graph graph) {
        if (!SweepConditions.describe(graph).equals(description)) {
            throw new FailureException("the graph's file has changed since the experiments began");
        }
        return graph;
    }

    /** The edge updates that the settings ask for. */
    public UpdateGenerator updates(Graph target) {
        return UpdateGenerator.of(target)
                .seed(setup.seed())
                .locality(setup.locality())
                .weightChanges(setup.weightChanges());
    }

    /** Returns a stream of these updates on the algorithm's graph, with the number of batches in the settings. */
    public TrialStream trialStream(Algorithm algorithm, Function<Graph, UpdateGenerator> updates, int batchSize) {
        return new TrialStream(() -> newGraph(algorithm), updates, batchSize, setup.batches(), setup.source());
    }

    /** Returns a stream of edge updates. Large batches are fewer, so that the graph keeps its structure. */
    public TrialStream trialStream(Algorithm algorithm, int batchSize) {
        long bearable = batchSize <= setup.batchSize() ? setup.batches() : Math.max(2, edges / 25 / batchSize);
        int batches = (int) Math.min(setup.batches(), bearable);
        return new TrialStream(() -> newGraph(algorithm), this::updates, batchSize, batches, setup.source());
    }

    /** A comparison of the algorithm, on the stream that the settings describe. */
    public Comparison comparison(Algorithm algorithm) {
        return comparison(algorithm, trialStream(algorithm, setup.batchSize()));
    }

    public Comparison comparison(Algorithm algorithm, TrialStream trialStream) {
        return new Comparison(this, algorithm.toString(), algorithm.from(setup.source()), trialStream);
    }
}

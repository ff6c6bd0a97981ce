package org.layph.internal.auto;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Topology;

/**
 * Estimates the costs of layers, in nanoseconds. The constants were fitted to web and road graphs, in a fresh JVM on
 * two slow cores, so a faster machine builds its layers somewhat later than it should.
 */
final class LayerCosts {
    /** The time that the JIT needs to compile the code that builds and updates layers. */
    private static final double COMPILING = 6e8;

    private static final double BUILDING_PER_ARC = 200;
    private static final double BUILDING_PER_VERTEX = 2200;
    private static final double UPKEEP_PER_UPDATE = 12_000;

    /** On a sparse graph, a layered batch without its upkeep takes this share of the flat engine's time. */
    private static final double SHARE_OF_FLAT = 0.25;

    /** A denser graph has a larger upper layer, so a sum's share of flat time is at least this times the degree. */
    private static final double SUM_SHARE_PER_DEGREE = 0.018;

    /** The same factor for a search. It is higher because a flat search passes most edges at little cost. */
    private static final double SEARCH_SHARE_PER_DEGREE = 0.08;

    /** The lowest share of the flat engine's time that a layered batch without its upkeep was measured to take. */
    private static final double LEAST_SHARE_OF_FLAT = 0.04;

    /** The most nanoseconds counted per activation. Any excess is a pause, and says nothing of later batches. */
    private static final double SLOWEST_ACTIVATION = 120;

    /**
     * The number of early batches that run before the JIT has compiled their code. Their time per activation is capped
     * at that of the first computation.
     */
    private static final int COLD_BATCHES = 8;

    private final Topology graph;
    private final boolean search;
    private double firstNanosPerActivation = SLOWEST_ACTIVATION;
    private long batches;

    LayerCosts(Topology graph, boolean search) {
        this.graph = graph;
        this.search = search;
    }

    /** The time to divide the graph, fold the subgraphs and move the queries. */
    double building() {
        return COMPILING + BUILDING_PER_ARC * (double) graph.arcs() + BUILDING_PER_VERTEX * graph.limit();
    }

    void noteFirstComputation(double nanos, double activations) {
        firstNanosPerActivation = Math.min(firstNanosPerActivation, nanos / Math.max(1, activations));
    }

    /** Returns a flat batch's cost with pauses and JIT warm-up removed, as a prediction for similar batches. */
    BatchCost steady(BatchCost flat) {
        double slowest = batches++ < COLD_BATCHES ? firstNanosPerActivation : SLOWEST_ACTIVATION;
        return new BatchCost(
                flat.updates(),
                flat.queries(),
                Math.min(flat.nanos(), slowest * flat.activations()),
                0,
                flat.activations());
    }

    /** The time that layers would have saved on a flat batch. It is negative if layers would have been slower. */
    double saving(BatchCost flat) {
        double degree = (double) graph.arcs() / Math.max(1, graph.limit());
        double share = Math.max(SHARE_OF_FLAT, degree * (search ? SEARCH_SHARE_PER_DEGREE : SUM_SHARE_PER_DEGREE));
        return (1 - share) * flat.nanos() - UPKEEP_PER_UPDATE * flat.updates();
    }

    /** Whether the upkeep of one batch would cost more than half as much as building the layers again. */
    boolean isHuge(int updates) {
        return UPKEEP_PER_UPDATE * updates > building() / 2;
    }

    /**
     * Estimates the time that a layered batch would have taken on the flat engine.
     *
     * @param typicalFlat the mean batch before the layers were built, or null if there was none
     */
    double withoutLayers(BatchCost layered, @Nullable BatchCost typicalFlat) {
        double queries = layered.nanos() - layered.upkeepNanos();
        return typicalFlat == null
                ? queries / SHARE_OF_FLAT
                : Math.min(typicalFlat.nanosFor(layered), queries / LEAST_SHARE_OF_FLAT);
    }
}

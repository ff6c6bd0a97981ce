package org.layph.internal.auto;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Topology;

/**
 * What layers are expected to cost, in nanoseconds. The constants were fitted to web and road graphs, in a fresh JVM on two
 * slow cores, so on a faster machine layers come somewhat late.
 */
final class LayerCosts {
    /** Compiling the code that builds and updates layers. */
    private static final double COMPILING = 6e8;

    private static final double BUILDING_PER_ARC = 200;
    private static final double BUILDING_PER_VERTEX = 2200;
    private static final double UPKEEP_PER_UPDATE = 12_000;

    /** The other phases take this share of the flat engine's time on a sparse graph. */
    private static final double SHARE_OF_FLAT = 0.25;

    /** A denser graph keeps more on its upper layer, so the share is at least this for each edge of a mean vertex. */
    private static final double SUM_SHARE_PER_DEGREE = 0.018;

    /** A flat search also passes most edges at little cost. */
    private static final double SEARCH_SHARE_PER_DEGREE = 0.08;

    /** No graph has been seen on which the other phases took less. */
    private static final double LEAST_SHARE_OF_FLAT = 0.04;

    /** Time beyond so much for each activation is a pause, and says nothing of later batches. */
    private static final double SLOWEST_ACTIVATION = 120;

    /** So many batches run in cold code, and count at no more than the progress of the first computation. */
    private static final int COLD_BATCHES = 8;

    private final Topology graph;
    private final boolean search;
    private double firstProgress = SLOWEST_ACTIVATION;
    private long batches;

    LayerCosts(Topology graph, boolean search) {
        this.graph = graph;
        this.search = search;
    }

    /** Dividing the graph, folding it, and moving the queries. */
    double building() {
        return COMPILING + BUILDING_PER_ARC * (double) graph.arcs() + BUILDING_PER_VERTEX * graph.limit();
    }

    void noteFirstComputation(double nanos, double activations) {
        firstProgress = Math.min(firstProgress, nanos / Math.max(1, activations));
    }

    /** A batch without layers, with the time that others like it can be expected to take. */
    BatchCost steady(BatchCost flat) {
        double slowest = batches++ < COLD_BATCHES ? firstProgress : SLOWEST_ACTIVATION;
        return new BatchCost(
                flat.updates(),
                flat.queries(),
                Math.min(flat.nanos(), slowest * flat.activations()),
                0,
                flat.activations());
    }

    /** What the layers would have saved of a batch that ran without them; negative if they would have lost. */
    double saving(BatchCost flat) {
        double degree = (double) graph.arcs() / Math.max(1, graph.limit());
        double share = Math.max(SHARE_OF_FLAT, degree * (search ? SEARCH_SHARE_PER_DEGREE : SUM_SHARE_PER_DEGREE));
        return (1 - share) * flat.nanos() - UPKEEP_PER_UPDATE * flat.updates();
    }

    /** Whether the upkeep of one batch would cost more than building the layers again. */
    boolean isHuge(int updates) {
        return UPKEEP_PER_UPDATE * updates > building() / 2;
    }

    /**
     * What a batch that ran on the layers would have taken without them.
     *
     * @param typicalFlat the mean batch before the layers, if there was any
     */
    double withoutLayers(BatchCost layered, @Nullable BatchCost typicalFlat) {
        double queries = layered.nanos() - layered.upkeepNanos();
        return typicalFlat == null
                ? queries / SHARE_OF_FLAT
                : Math.min(typicalFlat.nanosFor(layered), queries / LEAST_SHARE_OF_FLAT);
    }
}

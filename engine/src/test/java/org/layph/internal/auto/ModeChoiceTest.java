package org.layph.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Topology;
import org.layph.program.Algorithms;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** The costs are made up, so nothing here depends on a clock. Layers for this graph are taken to cost about a second. */
class ModeChoiceTest {
    private static final double MILLI = 1e6;
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final double SEARCH = 1_000_000;
    private static final OptionalLong UNKNOWN = OptionalLong.empty();

    private final List<String> notices = new ArrayList<>();

    private record Size(int limit, long arcs) implements Topology {
        @Override
        public Adjacency[] forward() {
            throw new AssertionError("only the size may be read");
        }

        @Override
        public Adjacency[] backward() {
            return forward();
        }

        @Override
        public Vertex vertex(int index) {
            throw new AssertionError("only the size may be read");
        }

        @Override
        public double outWeight(int vertex) {
            throw new AssertionError("only the size may be read");
        }
    }

    private ModeChoice choice(RunMode wanted, VertexProgram program) {
        return new ModeChoice(wanted, Probing.ofBuiltIn(program), new Size(150_000, 400_000), notices::add);
    }

    private ModeChoice ranks() {
        return choice(RunMode.AUTO, Algorithms.pageRank());
    }

    private ModeChoice distances() {
        return choice(RunMode.AUTO, Algorithms.shortestPaths(0));
    }

    /** A batch of 100 with 20 ns for each activation. */
    private static BatchCost flat(double millis) {
        return new BatchCost(100, 1, millis * MILLI, 0, millis * MILLI / 20);
    }

    private static BatchCost layered(double millis) {
        return new BatchCost(100, 1, millis * MILLI, 0.5 * millis * MILLI, 1);
    }

    private static int batchesUntilLayersAreWanted(ModeChoice choice, BatchCost cost, OptionalLong remaining) {
        int batches = 0;
        for (; !choice.wantsLayers() && batches < 10_000; batches++) {
            choice.observe(cost, NEVER, remaining);
        }
        return batches;
    }

    private ModeChoice onLayers() {
        ModeChoice choice = ranks();
        batchesUntilLayersAreWanted(choice, flat(50), UNKNOWN);
        choice.offerLayers(0.05);
        return choice;
    }

    @Test
    void startsFlatWithoutAWord() {
        assertThat(ranks().mode()).isEqualTo(RunMode.FLAT);
        assertThat(notices).isEmpty();
    }

    @Test
    void onAStreamOfUnknownLengthWantsLayersOnceTheyWouldHaveRepaidThemselves() {
        ModeChoice choice = ranks();
        assertThat(batchesUntilLayersAreWanted(choice, flat(50), UNKNOWN)).isBetween(20, 40);
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
        choice.offerLayers(0.05);
        assertThat(choice.mode()).isEqualTo(RunMode.LAYERED);
        assertThat(choice.wantsLayers()).isFalse();
        assertThat(notices)
                .containsExactly(
                        "runs layered: without layers a batch took 50.00 ms, and the upper layer keeps 5% of the graph");
    }

    @Test
    void wantsLayersEarlyInALongStreamAndNeverNearItsEnd() {
        assertThat(batchesUntilLayersAreWanted(ranks(), flat(50), OptionalLong.of(10_000)))
                .isEqualTo(2);
        assertThat(batchesUntilLayersAreWanted(ranks(), flat(50), OptionalLong.of(1000)))
                .isEqualTo(10_000);
    }

    @Test
    void neverWantsLayersThatWouldCostMoreThanTheFlatEngine() {
        assertThat(batchesUntilLayersAreWanted(distances(), flat(1), OptionalLong.of(1L << 40)))
                .isEqualTo(10_000);
    }

    @Test
    void oneDearBatchOrPausesOrColdCodeAreNoReasonForLayers() {
        OptionalLong endless = OptionalLong.of(1L << 40);
        ModeChoice unlucky = distances();
        unlucky.observe(flat(5000), NEVER, endless);
        assertThat(batchesUntilLayersAreWanted(unlucky, flat(1), endless)).isEqualTo(10_000);

        BatchCost paused = new BatchCost(100, 1, 500 * MILLI, 0, 1000);
        assertThat(batchesUntilLayersAreWanted(ranks(), paused, endless)).isEqualTo(10_000);

        ModeChoice cold = ranks();
        cold.observeFirst(100 * MILLI, 1e8);
        for (int i = 0; i < 5; i++) {
            cold.observe(flat(10), NEVER, endless);
        }
        assertThat(cold.wantsLayers()).isFalse();
    }

    @Test
    void declinesLayersThatFoldTooLittleAndAsksAgainOnlyMuchLater() {
        ModeChoice choice = ranks();
        batchesUntilLayersAreWanted(choice, flat(50), OptionalLong.of(1L << 40));
        choice.offerLayers(0.6);
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
        assertThat(notices).containsExactly("runs flat: 60% of the graph would stay on the upper layer");
        assertThat(batchesUntilLayersAreWanted(choice, flat(50), OptionalLong.of(1L << 40)))
                .isBetween(300, 600);
    }

    @Test
    void leavesLayersThatLoseAndSaysWhy() {
        ModeChoice choice = onLayers();
        for (int i = 0; i < 20 && choice.mode() == RunMode.LAYERED; i++) {
            choice.observe(layered(100), NEVER, UNKNOWN);
        }
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
        assertThat(notices)
                .last()
                .isEqualTo("runs flat: on the layers a batch took 100.00 ms, against an estimated 50.00 ms");
    }

    @Test
    void keepsLayersThatPayThroughRareCostlyBatches() {
        ModeChoice choice = onLayers();
        for (int i = 1; i < 1000; i++) {
            choice.observe(layered(i % 20 == 0 ? 600 : 10), NEVER, UNKNOWN);
            assertThat(choice.mode()).isEqualTo(RunMode.LAYERED);
        }
    }

    @Test
    void leavesLayersThatPaidLongAgo() {
        ModeChoice choice = onLayers();
        for (int i = 0; i < 10_050 && choice.mode() == RunMode.LAYERED; i++) {
            choice.observe(layered(i < 10_000 ? 10 : 100), NEVER, UNKNOWN);
        }
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
    }

    @Test
    void layersThatAlwaysDisappointAreTriedEverMoreRarely() {
        ModeChoice choice = ranks();
        for (int i = 0; i < 100_000; i++) {
            choice.observe(
                    choice.mode() == RunMode.LAYERED ? layered(100) : flat(50), NEVER, OptionalLong.of(1L << 40));
            if (choice.wantsLayers()) {
                choice.offerLayers(0.05);
            }
        }
        assertThat(notices).hasSizeBetween(4, 14);
    }

    @Test
    void leavesTheLayersBeforeAHugeBatch() {
        ModeChoice choice = onLayers();
        choice.expect(10_000, 1, () -> 5000);
        assertThat(choice.mode()).isEqualTo(RunMode.LAYERED);
        choice.expect(100_000, 1, () -> 50_000);
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
    }

    @Test
    void restartsWhileBatchesUndoEverythingAndTriesFlatEverMoreRarely() {
        ModeChoice choice = distances();
        int restarts = 0;
        for (int i = 0; i < 2000; i++) {
            double multiple = choice.mode() == RunMode.FLAT ? 2 : 1;
            restarts += multiple == 1 ? 1 : 0;
            choice.observe(new BatchCost(10_000, 1, multiple * 40 * MILLI, 0, multiple * SEARCH), SEARCH, UNKNOWN);
        }
        assertThat(restarts).isGreaterThan(1950);
        assertThat(notices).hasSizeBetween(3, 12);
        choice.observe(new BatchCost(10, 1, 40 * MILLI, 0, SEARCH), SEARCH, UNKNOWN);
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
    }

    @Test
    void restartsAtOnceForManyDeletionsButThenTrustsWhatItMeasures() {
        ModeChoice choice = distances();
        choice.expect(20_000, 1, () -> 0);
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
        for (int i = 0; i < 200; i++) {
            choice.expect(20_000, 1, () -> 10_000);
            double multiple = choice.mode() == RunMode.FLAT ? 0.3 : 1;
            choice.observe(new BatchCost(20_000, 1, multiple * 40 * MILLI, 0, multiple * SEARCH), SEARCH, UNKNOWN);
        }
        assertThat(choice.mode()).isEqualTo(RunMode.FLAT);
        assertThat(notices)
                .hasSize(2)
                .first()
                .isEqualTo("runs from scratch: a batch of 20000 updates undoes most of the search");
    }

    @Test
    void oneBatchThatUndoesEverythingDoesNotEndInRestarting() {
        for (int unlucky : new int[] {0, 50}) {
            ModeChoice choice = distances();
            for (int i = 0; i < 1000; i++) {
                double share = i == unlucky ? 2 : 0.001;
                choice.observe(new BatchCost(10, 1, share * 40 * MILLI, 0, share * SEARCH), SEARCH, UNKNOWN);
            }
        }
        assertThat(notices).isEmpty();
    }

    @Test
    void layersThatWouldNotFitAreLeftOutOrWarnedOf() {
        ModeChoice automatic = ranks();
        automatic.checkMemory(1 << 20, 2 << 20);
        automatic.checkMemory(5 << 20, 2 << 20);
        assertThat(batchesUntilLayersAreWanted(automatic, flat(50), UNKNOWN)).isEqualTo(10_000);
        ModeChoice fixed = choice(RunMode.LAYERED, Algorithms.pageRank());
        fixed.checkMemory(5 << 20, 2 << 20);
        assertThat(fixed.mode()).isEqualTo(RunMode.LAYERED);
        assertThat(notices)
                .containsExactly(
                        "runs flat: layers need about 3 MB more heap (-Xmx)",
                        "may run out of memory: layers need about 3 MB more heap (-Xmx)");
    }

    @Test
    void aModeThatWasAskedForStays() {
        for (RunMode mode : List.of(RunMode.LAYERED, RunMode.FLAT, RunMode.RESTART)) {
            ModeChoice choice = choice(mode, Algorithms.shortestPaths(0));
            for (int i = 0; i < 100; i++) {
                choice.expect(1_000_000, 1, () -> 1_000_000);
                choice.observe(flat(1000), SEARCH, UNKNOWN);
            }
            assertThat(choice.mode()).isEqualTo(mode);
            assertThat(choice.wantsLayers()).isFalse();
        }
        assertThat(notices).isEmpty();
    }
}

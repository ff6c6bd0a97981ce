package org.layph.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.layph.Mode;
import org.layph.core.internal.plan.Probing;
import org.layph.program.Algorithms;

/** The costs are made up, so nothing here depends on a clock. */
class ModeChoiceTest {
    private static final double MILLI = 1e6;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final List<String> notices = new ArrayList<>();
    private long arcs = 1_000_000;

    private ModeChoice choice(Mode wanted) {
        return new ModeChoice(wanted, Probing.ofBuiltIn(Algorithms.shortestPaths(0)), () -> arcs, notices::add);
    }

    private static LayeredCost cost(double layered, double flat) {
        return new LayeredCost(100, 0.9 * layered * MILLI, 0.1 * layered * MILLI, flat * MILLI, NEVER);
    }

    @Test
    void leavesLayersThatLoseSteadilyAndSaysWhy() {
        ModeChoice choice = choice(Mode.AUTO);
        assertThat(choice.judge(0.2)).isEqualTo(Mode.LAYERED);
        for (int i = 0; i < 5; i++) {
            choice.observeLayered(cost(1, 0.1), 1);
        }
        assertThat(choice.mode()).isEqualTo(Mode.FLAT);
        assertThat(notices)
                .containsExactly(
                        "runs layered: the upper layer is 20% of the graph",
                        "runs flat: on the layers a batch took 1.00 ms, against an estimated 0.10 ms");
    }

    @Test
    void keepsLayersThatPayThroughRareCostlyBatches() {
        ModeChoice choice = choice(Mode.AUTO);
        for (int i = 0; i < 1000; i++) {
            choice.observeLayered(cost(1, i % 20 == 0 ? 60 : 0.1), 1);
        }
        assertThat(choice.mode()).isEqualTo(Mode.LAYERED);
    }

    @Test
    void leavesLayersThatPaidLongAgo() {
        ModeChoice choice = choice(Mode.AUTO);
        for (int i = 0; i < 10_300; i++) {
            choice.observeLayered(i < 10_000 ? cost(1, 50) : cost(2, 0.1), 1);
        }
        assertThat(choice.mode()).isEqualTo(Mode.FLAT);
    }

    @Test
    void comesBackAfterAHugeBatchEachTimeMoreSlowly() {
        ModeChoice choice = choice(Mode.AUTO);
        int[] waited = new int[2];
        for (int turn = 0; turn < 2; turn++) {
            choice.observeLayered(cost(2, 20), 1);
            assertThat(choice.next(100_000, 1)).isEqualTo(Mode.RESTART);
            for (; choice.next(100, 1) != Mode.LAYERED && waited[turn] < 1000; waited[turn]++) {
                choice.observeOwn(100, 1, 20 * MILLI, 0);
            }
        }
        assertThat(waited[0]).isBetween(5, 30);
        assertThat(waited[1]).isBetween(waited[0] + 5, 60);
    }

    @Test
    void restartsWhileBatchesUndoEverything() {
        ModeChoice choice = choice(Mode.AUTO);
        assertThat(choice.judge(0.9)).isEqualTo(Mode.FLAT);
        for (int i = 0; i < 10; i++) {
            choice.observeOwn(10_000, 1, 80 * MILLI, choice.mode() == Mode.FLAT ? 2 : 1);
        }
        assertThat(choice.mode()).isEqualTo(Mode.RESTART);
        choice.observeOwn(10, 1, 30 * MILLI, 1);
        assertThat(choice.mode()).isEqualTo(Mode.FLAT);
    }

    @Test
    void oneBatchThatUndoesEverythingDoesNotEndInRestarting() {
        for (int unlucky : new int[] {0, 50}) {
            ModeChoice choice = choice(Mode.AUTO);
            choice.judge(0.9);
            int restarts = 0;
            for (int i = 0; i < 1000; i++) {
                double share = choice.mode() == Mode.RESTART ? 1 : i == unlucky ? 2 : 0.001;
                restarts += share == 1 ? 1 : 0;
                choice.observeOwn(10, 1, share * 40 * MILLI, share);
            }
            assertThat(restarts).isZero();
        }
    }

    @Test
    void triesLayersOnceASmallGraphHasGrown() {
        arcs = 100;
        ModeChoice choice = choice(Mode.AUTO);
        choice.observeOwn(1, 1, 1000 * MILLI, 0);
        assertThat(choice.mode()).isEqualTo(Mode.FLAT);
        arcs = 1_000_000;
        choice.observeOwn(1, 1, 1000 * MILLI, 0);
        assertThat(choice.mode()).isEqualTo(Mode.LAYERED);
    }

    @Test
    void layersThatWouldNotFitAreLeftOutOrWarnedOf() {
        assertThat(choice(Mode.AUTO).judgeMemory(1 << 20, 2 << 20)).isEqualTo(Mode.LAYERED);
        assertThat(choice(Mode.AUTO).judgeMemory(5 << 20, 2 << 20)).isEqualTo(Mode.FLAT);
        assertThat(choice(Mode.LAYERED).judgeMemory(5 << 20, 2 << 20)).isEqualTo(Mode.LAYERED);
        assertThat(notices)
                .containsExactly(
                        "runs flat: layers need about 3 MB more heap (-Xmx)",
                        "may run out of memory: layers need about 3 MB more heap (-Xmx)");
    }

    @Test
    void aModeThatWasAskedForStays() {
        ModeChoice choice = choice(Mode.LAYERED);
        choice.observeLayered(cost(1000, 0.1), 1);
        assertThat(choice.judge(1)).isEqualTo(Mode.LAYERED);
        assertThat(choice.next(1_000_000, 1)).isEqualTo(Mode.LAYERED);
        assertThat(notices).isEmpty();
    }
}

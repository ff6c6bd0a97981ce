package org.layph.snapshots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every strategy equals a reference from scratch, on every snapshot of seeded random evolutions. */
class StrategiesTest {
    /** Raise it with -Dlayph.seeds for a longer search. */
    private static final int SEEDS = Integer.getInteger("layph.seeds", 4);

    static Stream<Arguments> kindsAndCounts() {
        return Arrays.stream(PathKind.values())
                .flatMap(kind -> IntStream.of(1, 2, 7, 63, 64, 65, 128, 200).mapToObj(n -> Arguments.of(kind, n)));
    }

    @ParameterizedTest(name = "{0} on {1} snapshots")
    @MethodSource("kindsAndCounts")
    void everyStrategyEqualsTheReference(PathKind kind, int count) {
        for (int round = 0; round < (count < 10 ? 4 * SEEDS : SEEDS); round++) {
            long seed = 1_000_000L * kind.ordinal() + 1000L * count + round;
            Evolution evolution = new Evolution(seed, count, kind.weights);
            Expected expected = Expected.of(kind, evolution.frames, evolution.source());
            Snapshots snapshots = evolution.snapshots();
            for (Strategy strategy : Strategy.values()) {
                SnapshotResult result = snapshots
                        .query(kind.program(evolution.source()))
                        .strategy(strategy)
                        .threads(1 + round % 3)
                        .run();
                assertThat(result.report().fallback()).as("seed %d", seed).isEmpty();
                assertThat(result.report().strategy())
                        .isIn(
                                strategy == Strategy.AUTO
                                        ? List.of(Strategy.CQRS, Strategy.STREAMING)
                                        : List.of(strategy));
                expected.check(result, strategy + ", seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SSSP", "WCC"})
    void snapshotsOfWholeGraphsEqualTheReference(PathKind kind) {
        for (int seed = 0; seed < 6 * SEEDS; seed++) {
            Evolution evolution = new Evolution(seed, 9, kind.weights);
            Snapshots snapshots = Snapshots.ofGraphs(
                    evolution.frames.stream().map(Frame::toGraph).toList());
            Expected expected = Expected.of(kind, evolution.frames, evolution.source());
            for (Strategy strategy : List.of(Strategy.STREAMING, Strategy.CQRS)) {
                expected.check(
                        snapshots
                                .query(kind.program(evolution.source()))
                                .strategy(strategy)
                                .run(),
                        strategy + ", seed " + seed);
            }
            assertThat(snapshots.absent()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"WHOLE", "SSWP", "WCC"})
    void aSelectionEqualsTheReferenceOnItsSnapshots(PathKind kind) {
        for (int seed = 0; seed < 6 * SEEDS; seed++) {
            Evolution evolution = new Evolution(seed, 20, kind.weights);
            int[] chosen = new Random(seed)
                    .ints(1 + seed % 6, 0, 20)
                    .sorted()
                    .distinct()
                    .toArray();
            List<Frame> frames =
                    Arrays.stream(chosen).mapToObj(evolution.frames::get).toList();
            Snapshots selection = evolution.snapshots().select(chosen);
            for (Strategy strategy : List.of(Strategy.STREAMING, Strategy.CQRS)) {
                Expected.of(kind, frames, evolution.source())
                        .check(
                                selection
                                        .query(kind.program(evolution.source()))
                                        .strategy(strategy)
                                        .run(),
                                strategy + ", seed " + seed);
            }
        }
    }

    /** On whole weights CQRS starts from the union and QRS from the intersection. */
    @Test
    void theBoundsAreTheSameFromEitherSide() {
        for (int seed = 0; seed < 20 * SEEDS; seed++) {
            Evolution evolution = new Evolution(seed, 2 + seed, PathKind.WHOLE.weights);
            SnapshotQuery query = evolution.snapshots().query(PathKind.WHOLE.program(evolution.source()));
            SnapshotReport fromUnion = query.strategy(Strategy.CQRS).run().report();
            SnapshotReport fromIntersection = query.strategy(Strategy.QRS).run().report();
            assertThat(fromUnion.provedUnchangedShare())
                    .as("seed %d", seed)
                    .isEqualTo(fromIntersection.provedUnchangedShare());
            assertThat(fromUnion.reducedEdges()).isEqualTo(fromIntersection.reducedEdges());
        }
    }
}

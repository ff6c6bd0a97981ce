package org.layph.shortcuts.internal.elimination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;
import org.layph.replication.Replication;
import org.layph.replication.internal.HostChoices;
import org.layph.shortcuts.internal.algebra.Algebra;

/** After any sequence of updates, the rows equal a fresh fold entry by entry, and the upper layer equals the rows. */
class UpkeepTest {
    private static final int SEEDS = 25;
    private static final int BATCHES = 30;
    private static final Traits.Reads WEIGHT = new Traits.Reads(true, false, false);

    @ParameterizedTest
    @EnumSource(names = "SUM_TIMES", mode = EnumSource.Mode.EXCLUDE)
    void minimaAndMaxima(Algebra algebra) {
        double[] weights =
                switch (algebra) {
                    case MIN_TIMES -> new double[] {1, 1, 2, 3.3};
                    case MAX_TIMES -> new double[] {0, 1, 0.5, 0.9};
                    case MAX_PLUS -> new double[] {0, -1, -1, -2, -0.1};
                    default -> new double[] {0, 1, 1, 2, 3, 0.1, 0.7};
                };
        Replay replay = Replay.valueOf(algebra.name().substring("MIN_".length()));
        check(algebra, new Traits(Policy.MP, algebra.kind(), replay, WEIGHT, WeightRange.ANY, algebra, ""), weights);
    }

    /** The rows start as floats, and a rare weight or a sum beyond 2^24 widens them in mid-stream. */
    @Test
    void weightsThatOutgrowFloats() {
        double[] weights = new double[60];
        Arrays.setAll(weights, i -> i == 0 ? 0.1 : i == 1 ? 1 << 24 : i % 5);
        Algebra algebra = Algebra.MIN_PLUS;
        check(
                algebra,
                new Traits(Policy.MP, algebra.kind(), Replay.PLUS, WEIGHT, WeightRange.ANY, algebra, ""),
                weights);
    }

    static Stream<VertexProgram> sums() {
        return Stream.of(
                Algorithms.pageRank(),
                Algorithms.pageRank(0.85, true),
                Algorithms.katz(0.02),
                Algorithms.hittingProbability(0));
    }

    @ParameterizedTest
    @MethodSource
    void sums(VertexProgram program) {
        check(program, Probing.ofBuiltIn(program), 0, 1, 1, 2, 0.1, 7);
    }

    private static void check(VertexProgram program, Traits traits, double... weights) {
        long updatedInPlace = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            try (Workers workers = new Workers(1 + random.nextInt(2))) {
                updatedInPlace += follow(new RandomStream(random, weights), random, program, traits, workers);
            } catch (AssertionError failure) {
                throw new AssertionError("with seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
        assertThat(updatedInPlace).as("folds updated in place").isGreaterThan(SEEDS * BATCHES / 2);
    }

    /** Returns how many times a fold was updated in place. */
    private static long follow(
            RandomStream stream, Random random, VertexProgram program, Traits traits, Workers workers) {
        LayerOptions options = new LayerOptions(6 + random.nextInt(90), HostChoices.of(Replication.COVER));
        Layers layers = Layers.build(stream.graph, options, workers, Monitor.SILENT);
        boolean allowsLoose = random.nextInt(3) > 0;
        Context context = new Context(stream.graph, workers, 1e-9, Trimming.DEPENDENCE);
        Shortcuts shortcuts = Shortcuts.of(layers, program, traits, context, allowsLoose);
        long updatedInPlace = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            shortcuts.update(layers.update(stream.applyBatch(), workers));
            boolean complete = !allowsLoose || shortcuts.algebra().isSum() || random.nextInt(3) == 0;
            if (allowsLoose && shortcuts instanceof PathShortcuts paths) {
                IntStream.range(0, paths.loose().limit())
                        .filter(edge -> complete || random.nextBoolean())
                        .forEach(paths::require);
                paths.repair();
            }
            updatedInPlace += shortcuts.edited().size();
            if (complete) {
                assertFresh(shortcuts, allowsLoose);
            }
        }
        return updatedInPlace;
    }

    private static void assertFresh(Shortcuts shortcuts, boolean allowsLoose) {
        Algebra algebra = shortcuts.algebra();
        int hosts = shortcuts.upper().limit();
        double[][] links = noLinks(algebra, hosts);
        for (int host = 0; host < hosts; host++) {
            double[] row = links[host];
            shortcuts.upper().forEachEdgeFrom(host, (to, weight) -> row[to] = algebra.aggregate(row[to], weight));
        }
        for (Fold fold : shortcuts.folds()) {
            DenseFold fresh = new DenseFold(shortcuts, fold, allowsLoose && algebra.isSum());
            fresh.assertEqualsTheFold();
            LooseEdges loose = shortcuts.loose();
            assertThat(fold.looseOut()
                            .intStream()
                            .mapToObj(edge -> loose.fromSlot(edge) + ">" + loose.toFold(edge) + ":" + loose.toSlot(edge)
                                    + "=" + loose.weight(edge)))
                    .containsExactlyInAnyOrderElementsOf(fresh.looseEdges);
            for (int from = fold.folded(); from < fold.size(); from++) {
                for (int to = fold.folded(); to < fold.size(); to++) {
                    if (fresh.entry(from, to) != algebra.zero()) {
                        double[] row = links[fold.host(from)];
                        row[fold.host(to)] = algebra.aggregate(row[fold.host(to)], fresh.entry(from, to));
                    }
                }
            }
        }
        assertLinks(algebra, shortcuts.upper().forward()[0], links, false);
        if (!algebra.isSum()) {
            assertLinks(algebra, shortcuts.upper().backward()[0], links, true);
        }
    }

    private static double[][] noLinks(Algebra algebra, int hosts) {
        double[][] links = new double[hosts][hosts];
        Arrays.stream(links).forEach(row -> Arrays.fill(row, algebra.zero()));
        return links;
    }

    private static void assertLinks(Algebra algebra, Adjacency lists, double[][] expected, boolean backward) {
        double[][] actual = noLinks(algebra, expected.length);
        for (int host = 0; host < expected.length; host++) {
            for (int i = 0; i < lists.size(host); i++) {
                double[] row = actual[backward ? lists.neighbour(host, i) : host];
                int to = backward ? host : lists.neighbour(host, i);
                row[to] = algebra.aggregate(row[to], lists.weight(host, i));
            }
        }
        for (int from = 0; from < expected.length; from++) {
            for (int to = 0; to < expected.length; to++) {
                if (from != to || algebra.isSum()) {
                    DenseFold.assertNear(
                            algebra, actual[from][to], expected[from][to], "the link " + from + " -> " + to);
                }
            }
        }
    }

    @Test
    void anEntryWhoseDirectionsDisagreeBreaksTheInvariants() {
        GraphStore graph =
                GraphStore.of(Graph.builder().addEdge(0, 1, 2).addEdge(1, 2, 3).build());
        VertexProgram program = Algorithms.shortestPaths(0);
        try (Workers workers = new Workers(1)) {
            Layers layers =
                    Layers.of(graph, new LayerOptions(5, HostChoices.of(Replication.COVER)), List.of(new int[] {1}));
            Context context = new Context(graph, workers, 1e-6, Trimming.DEPENDENCE);
            Fold fold = Shortcuts.of(layers, program, Probing.ofBuiltIn(program), context, true)
                    .folds()
                    .get(0);
            assertThat(Invariants.directionsAgree(fold)).isTrue();
            fold.out.later().setWeight(fold.out.later().start(0), 9);
            assertThatThrownBy(() -> Invariants.directionsAgree(fold)).hasMessageContaining("an entry has two weights");
        }
    }
}

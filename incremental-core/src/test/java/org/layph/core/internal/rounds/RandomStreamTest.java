package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.EdgeListModel;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** Both policies against {@link Interpreter}, after every batch of seeded random streams. */
class RandomStreamTest {
    private static final Workers WORKERS = new Workers(2);
    private static final double ROUNDING = 1e-11;

    record Case(Program program, Policy policy, double tolerance) {
        @Override
        public String toString() {
            return program.name() + " under " + policy;
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case(Algorithms.shortestPaths(0), Policy.ME, 0),
                new Case(Algorithms.widestPaths(0), Policy.ME, 0),
                new Case(Algorithms.connectedComponents(), Policy.ME, 0),
                new Case(Algorithms.pageRank(0.5, false), Policy.ME, 0),
                new Case(Algorithms.pageRank(0.5, true), Policy.MV, ROUNDING),
                new Case(Algorithms.personalizedPageRank(Samples.SOURCE, 0.3, false), Policy.MV, ROUNDING),
                new Case(Samples.cappedSum(), Policy.MV, 0),
                new Case(Samples.cappedSum(), Policy.ME, 0),
                new Case(Samples.cascade(), Policy.MV, 0),
                new Case(Samples.cascade(), Policy.ME, 0),
                new Case(Samples.orderSensitive(), Policy.ME, 0),
                new Case(Samples.notMonotone(), Policy.ME, 0),
                new Case(new Samples.Diffusion(), Policy.MV, ROUNDING),
                new Case(new Samples.Diffusion(), Policy.ME, ROUNDING),
                new Case(new Samples.Alternating(), Policy.ME, ROUNDING),
                new Case(new Samples.Median(), Policy.ME, ROUNDING),
                new Case(Algorithms.labelPropagation(4), Policy.ME, 0),
                new Case(Algorithms.labelPropagation(0), Policy.ME, 0),
                new Case(Algorithms.gcn(1, 3, 4, 2), Policy.MV, ROUNDING),
                new Case(Algorithms.commNet(1, 3, 4, 2), Policy.MV, ROUNDING),
                new Case(Algorithms.graphSage(1, 3, 4, 2), Policy.ME, 0),
                new Case(Algorithms.gin(1, 3, 4, 2), Policy.ME, 0),
                // MV is asked for but wrong, so these must run under ME.
                new Case(Samples.notMonotone(), Policy.MV, 0),
                new Case(new Samples.Median(), Policy.MV, ROUNDING));
    }

    @AfterAll
    static void stopWorkers() {
        WORKERS.close();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void smallGraphsWithEveryKindOfUpdate(Case sample) {
        for (int seed = 0; seed < 32; seed++) {
            // Half of the streams are always replayed; the others take dense rounds and start afresh where they may.
            follow(sample, seed, 3 + seed, 15, seed % 2 == 0 ? Long.MAX_VALUE : 0);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aGraphLargeEnoughForTwoThreads(Case sample) {
        follow(sample, 102, 700, 2, Long.MAX_VALUE);
    }

    private static void follow(Case sample, int seed, int vertices, int batches, long smallWork) {
        Random random = new Random(seed);
        List<VertexId> ids = EdgeListModel.ids(vertices, seed % 3 == 0);
        EdgeListModel model = new EdgeListModel(seed % 8 < 6, false);
        model.apply(model.randomBatch(random, ids.subList(0, 3), 4));
        if (seed % 5 != 0) {
            model.apply(model.randomBatch(random, ids, 7 * vertices));
        }
        Limits limits = new Limits(100_000, Long.MAX_VALUE, smallWork);
        Run run = Run.of(sample.program, sample.policy, model.toStore(16), WORKERS, limits);
        check(sample, run, model);
        for (int step = 0; step < batches; step++) {
            UpdateBatch batch = model.randomBatch(random, ids, random.nextInt(random.nextBoolean() ? 3 : vertices));
            model.apply(batch);
            if (step == 9) {
                run.graph().apply(batch, false);
                run.computation().compute();
            } else {
                Map<VertexId, double[]> before = run.vectors();
                int epoch = run.graph().labels().epoch();
                run.apply(batch);
                checkOldValues(run, before, epoch == run.graph().labels().epoch());
            }
            check(sample, run, model);
        }
    }

    private static void check(Case sample, Run run, EdgeListModel model) {
        GraphStore graph = run.graph();
        Interpreter interpreter = new Interpreter(
                model, sample.program.ignoresDirection(), id -> graph.labels().of(graph.indexOf(id)));
        Map<VertexId, double[]> expected = interpreter.run(sample.program);
        run.assertCloseTo(expected, sample.tolerance);
        double sum = expected.values().stream().mapToDouble(value -> value[0]).sum();
        assertThat(run.computation().sum()).isCloseTo(sum, within(1e-6));
    }

    private static void checkOldValues(Run run, Map<VertexId, double[]> before, boolean exactly) {
        Map<VertexId, Double> expected = new HashMap<>();
        before.forEach((id, old) -> {
            if (!run.graph().contains(id) || !Arrays.equals(old, run.vector(id))) {
                expected.put(id, old[0]);
            }
        });
        Map<VertexId, Double> visited = new HashMap<>();
        run.computation()
                .forEachOldValue((vertex, old) -> assertThat(
                                visited.put(run.graph().table().id(vertex), old))
                        .isNull());
        if (!exactly) {
            visited.keySet().retainAll(expected.keySet());
        }
        assertThat(visited).isEqualTo(expected);
    }
}

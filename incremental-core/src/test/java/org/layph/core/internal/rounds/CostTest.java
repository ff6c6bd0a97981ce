package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** Work and memory, counted in messages and bytes. */
class CostTest {
    private static Graph path(int length) {
        GraphBuilder path = Graph.builder();
        for (int vertex = 0; vertex < length; vertex++) {
            path.addEdge(vertex, vertex + 1);
        }
        return path.build();
    }

    private static Graph star(int spokes) {
        GraphBuilder star = Graph.builder().undirected();
        for (int vertex = 1; vertex <= spokes; vertex++) {
            star.addEdge(0, vertex).setFeatures(VertexId.of(vertex), 0.1 * vertex);
        }
        return star.build();
    }

    @Test
    void aLongPathTakesMemoryForItsVerticesAndNotForEachRound() {
        Run run = Run.of(Algorithms.shortestPaths(0), Policy.ME, path(150_000));
        assertThat(run.value(150_000)).isEqualTo(150_000);
        assertThat(run.computation().bytes()).isLessThan(200L * 150_000);

        assertThat(run.apply(UpdateBatch.builder().setEdge(149_990, 149_991, 3)))
                .isEqualTo(10);
        assertThat(run.value(150_000)).isEqualTo(150_002);
    }

    @ParameterizedTest
    @EnumSource(names = {"MV", "ME"})
    void aHubIsRevisedWithoutItsOtherMessages(Policy policy) {
        Run run = Run.of(new Samples.FeatureSum(), policy, star(5_000));
        assertThat(run.apply(UpdateBatch.builder().setFeatures(VertexId.of(7), 100.7)))
                .isBetween(1L, 2L);
        assertThat(run.apply(UpdateBatch.builder().addEdge(0, 5_001))).isEqualTo(2);
        assertThat(run.value(0)).isCloseTo(0.1 * 5_000 * 5_001 / 2 + 100, within(1e-6));
    }

    @Test
    void aScalarRunTakesNoMemoryForEachMessage() {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 10_000).forEach(edge -> builder.addEdge(edge / 100, edge % 100));
        Run run = Run.of(Algorithms.pageRank(), Policy.ME, builder.build());

        assertThat(run.computation().bytes())
                .isLessThan(run.computation().effort().activations());
    }

    @Test
    void aHubThatHearsFewOfItsSendersIsRevisedWithoutTheOthers() {
        GraphBuilder builder = Graph.builder().addEdge(0, 1).addEdge(0, 2).addEdge(0, 3);
        IntStream.range(1, 100).forEach(sender -> builder.addEdge(sender, 100));
        Run run = Run.of(Algorithms.shortestPaths(0), Policy.ME, builder.build());

        assertThat(run.apply(UpdateBatch.builder().setEdge(2, 100, 0.5))).isEqualTo(1);
        assertThat(run.value(100)).isEqualTo(1.5);
    }

    @Test
    void onlyMemoizationEdgeGrowsWithTheEdges() {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 10_000).forEach(edge -> builder.addEdge(edge / 100, edge % 100));
        Graph complete = builder.build();
        Program program = Algorithms.gcn(1, 8, 8, 8);
        assertThat(Run.of(program, Policy.MV, complete).computation().bytes()).isLessThan(100 * 1_000);
        assertThat(Run.of(program, Policy.ME, complete).computation().bytes()).isGreaterThan(2 * 10_000 * 64);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e9, 1e17, 1e40, 1e300, Double.MAX_VALUE})
    void aCancelledMessageLeavesNoTrace(double visitor) {
        Run run = Run.of(new Samples.FeatureSum(), Policy.MV, star(3));
        double before = run.value(0);
        run.apply(UpdateBatch.builder().setFeatures(VertexId.of(9), visitor).addEdge(9, 0));
        run.apply(UpdateBatch.builder().setFeatures(VertexId.of(8), visitor / 3).addEdge(8, 0));
        assertThat(run.value(0)).isCloseTo(before + visitor + visitor / 3, within(visitor * 1e-14));
        run.apply(UpdateBatch.builder().removeVertex(9));
        run.apply(UpdateBatch.builder().removeVertex(8));
        assertThat(run.value(0)).isEqualTo(before);
    }

    @Test
    void aLongStreamEndsInTheSameBitsAndMemoryAsAFreshRun() {
        Run run = Run.of(new Samples.FeatureSum(), Policy.MV, star(50));
        Random random = new Random(5);
        for (int step = 0; step < 50_000; step++) {
            double feature = random.nextGaussian() * Math.pow(10, random.nextInt(8));
            run.apply(UpdateBatch.builder().setFeatures(VertexId.of(1 + random.nextInt(50)), feature));
        }
        Run fresh = Run.of(new Samples.FeatureSum(), Policy.MV, run.graph().copy());
        run.assertCloseTo(fresh.vectors(), 0);
        assertThat(run.computation().bytes()).isLessThan(fresh.computation().bytes() + 1_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"MV", "ME"})
    void theHistoryOfAVertexProgramDoesNotGrowWithTheStream(Policy policy) {
        Run run = Run.of(Samples.cappedSum(), policy, path(10));
        long early = 0;
        for (int step = 0; step < 2_000; step++) {
            run.apply(UpdateBatch.builder().addEdge(7, 2));
            run.apply(UpdateBatch.builder().removeEdge(7, 2));
            early = step == 10 ? run.computation().bytes() : early;
        }
        assertThat(run.computation().bytes()).isLessThan(2 * early);
        run.assertCloseTo(Run.of(Samples.cappedSum(), policy, path(10)).vectors(), 0);
    }
}

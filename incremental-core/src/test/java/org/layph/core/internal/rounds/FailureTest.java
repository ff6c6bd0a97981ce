package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.core.internal.run.Workers;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;

class FailureTest {
    private static Graph cycle() {
        return Graph.builder().addEdge(0, 1).addEdge(1, 2).addEdge(2, 0).build();
    }

    private static Graph chain() {
        return Graph.builder().addEdge(0, 1).addEdge(1, 2).build();
    }

    /** The program settles on a chain, and must fail on a cycle: one that it starts on, and one that a batch closes. */
    private static void assertFailsOnACycle(Program program, Policy policy, String message) {
        assertThatThrownBy(() -> Run.of(program, policy, cycle()))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(message);
        Run run = Run.of(program, policy, chain());
        assertThatThrownBy(() -> run.apply(UpdateBatch.builder().addEdge(2, 0)))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @EnumSource(names = {"MV", "ME"})
    void runsWithoutEndAreReported(Policy policy) {
        assertFailsOnACycle(Algorithms.katz(1.5), policy, "katz diverges: after");
        assertFailsOnACycle(Algorithms.katz(1), policy, "values still change after 100006 rounds");
        Program blinker = Samples.summing("blinker", (value, message) -> 1 - value, (value, message, edge) -> 1);
        assertFailsOnACycle(blinker, policy, "blinker never settles: its values repeat every 2 rounds");
    }

    @ParameterizedTest
    @EnumSource(names = {"MV", "ME"})
    void nanIsReportedWithItsMethod(Policy policy) {
        assertFailsOnACycle(
                Samples.summing("root", Double::sum, (value, message, edge) -> value > 5 ? Double.NaN : 1),
                policy,
                "root gave NaN from generate at vertex");
        RoundProgram mean = new Samples.FeatureSum() {
            @Override
            public double[] update(int round, double[] value, double[] aggregate, int count) {
                return new double[] {aggregate[0] / count};
            }
        };
        assertThatThrownBy(() -> Run.of(mean, policy, chain())).hasMessageEndingWith("NaN from update at vertex 0");
    }

    @Test
    void memoryIsLimited() {
        Limits small = new Limits(100_000, 1 << 20, 20_000);
        for (Program program : List.of(Algorithms.katz(1), Algorithms.labelPropagation(50_000))) {
            assertThatThrownBy(() -> Run.of(program, Policy.ME, cycle(), new Workers(1), small))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageContaining("needs more than 1 MB");
        }
        assertThatThrownBy(() -> Run.of(Algorithms.labelPropagation(100_001), Policy.ME, cycle()))
                .hasMessage("cdlp must have between 0 and 100000 rounds, but has 100001");
    }

    @ParameterizedTest
    @EnumSource(names = {"MV", "ME"})
    void messagesMayChangeLengthTogetherButNotAlone(Policy policy) {
        Run run = Run.of(
                new Samples.FeatureSum(),
                policy,
                Graph.builder().addEdge(1, 0).addEdge(2, 0).build());
        run.apply(UpdateBatch.builder().setFeatures(VertexId.of(1), 1, 2).setFeatures(VertexId.of(2), 3, 4));
        assertThat(run.vector(VertexId.of(0))).containsExactly(4, 6);
        assertThatThrownBy(() -> run.apply(UpdateBatch.builder().setFeatures(VertexId.of(1), 1, 2, 3)))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("lengths 3 and 2 met at vertex 0");
    }

    @Test
    void onlyTheFirstComputationCanBeCancelled() {
        Run run = Run.of(Algorithms.shortestPaths(0), Policy.ME, chain());
        Graph other = chain();
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Run.of(Algorithms.shortestPaths(0), Policy.ME, other))
                    .isInstanceOf(CancellationException.class);
            run.apply(UpdateBatch.builder().addEdge(2, 3));
            run.computation().compute();
            assertThat(run.value(3)).isEqualTo(3);
        } finally {
            Thread.interrupted();
        }
    }
}

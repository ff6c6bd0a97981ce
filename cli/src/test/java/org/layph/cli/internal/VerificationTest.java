package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.verify.Verification;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** {@code --verify} accepts results worked out by hand, and fails wrong ones. */
class VerificationTest {
    private final Graph graph = Graph.builder().addEdge(0, 1, 4).build();

    private double error(Program program, Policy policy, double... values) {
        return new Verification(graph, program, 1e-6, Monitor.SILENT)
                .error(
                        program,
                        policy,
                        vertex -> new double[] {values[(int) vertex.number()]},
                        label -> Optional.of(VertexId.of(label.longValue())));
    }

    private void assertFails(Program program, Policy policy, double... values) {
        assertThatThrownBy(() -> error(program, policy, values))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("vertex 1 has");
    }

    @Test
    void distances() {
        assertThat(error(Algorithms.shortestPaths(0), Policy.MP, 0, 4)).isZero();
        for (double wrong : new double[] {4.000001, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertFails(Algorithms.shortestPaths(0), Policy.MP, 0, wrong);
        }
    }

    @Test
    void sumsWithinTheToleranceAndNoFurther() {
        assertThat(error(Algorithms.pageRank(), Policy.MF, 20 / 57.0, 37 / 57.0 + 9e-7))
                .isBetween(8e-7, 1e-6);
        assertFails(Algorithms.pageRank(), Policy.MF, 20 / 57.0, 37 / 57.0 + 11e-7);
    }

    @Test
    void labels() {
        assertThat(error(Algorithms.connectedComponents(), Policy.MP, 0, 0)).isZero();
        assertFails(Algorithms.connectedComponents(), Policy.MP, 0, 1);
        assertThat(error(Algorithms.labelPropagation(1), Policy.ME, 1, 0)).isZero();
        assertFails(Algorithms.labelPropagation(1), Policy.ME, 1, 1);
    }
}

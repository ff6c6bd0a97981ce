package org.layph.experiments.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.Layph;
import org.layph.Query;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;

class ReferenceTest {
    private static Graph chain() {
        return Graph.builder().addEdge(0, 1, 2).addEdge(1, 2, 3).addVertex(3).build();
    }

    private static Function<VertexId, double[]> result(double... values) {
        return vertex -> new double[] {values[(int) vertex.number()]};
    }

    @Test
    void refusesAWrongDistance() {
        Reference reference = new Reference(chain(), Algorithms.shortestPaths(0), Reference.TOLERANCE);
        double none = Double.POSITIVE_INFINITY;
        assertThat(reference.check("right", result(0, 2, 5, none))).isZero();
        for (double[] wrong : new double[][] {
            {0, 2, 5.001, none}, {1e-20, 2, 5, none}, {0, 2, 5, 9}, {0, 2, none, none}, {0, Double.NaN, 5, none}
        }) {
            assertThatThrownBy(() -> reference.check("wrong", result(wrong))).isInstanceOf(WrongResultException.class);
        }
    }

    @Test
    void holdsASumToTheTolerance() {
        Graph ring = Graph.builder().addEdge(0, 1).addEdge(1, 0).build();
        Reference reference = new Reference(ring, Algorithms.pageRank(), Reference.TOLERANCE);
        assertThat(reference.check("near", result(0.5 + 4e-7, 0.5 - 4e-7))).isBetween(7e-7, 9e-7);
        assertThatThrownBy(() -> reference.check("far", result(0.5 + 6e-7, 0.5 - 6e-7)))
                .hasMessageContainingAll("'far'", "pagerank");
    }

    @Test
    void refusesAQueryWithAWrongComponent() {
        Reference reference = new Reference(chain(), Algorithms.connectedComponents(), Reference.TOLERANCE);
        try (Layph layph = Layph.builder(chain()).build()) {
            Query components = layph.query(Algorithms.connectedComponents());
            assertThat(reference.check("right", components)).isZero();
            layph.apply(UpdateBatch.builder().removeEdge(1, 2).build());
            assertThatThrownBy(() -> reference.check("wrong", components))
                    .isInstanceOf(WrongResultException.class)
                    .hasMessageContaining("vertex 2 has 2, not 0");
        }
    }

    private static Snapshots chainAndShortcut(double weight) {
        return Snapshots.of(
                chain(), List.of(UpdateBatch.builder().addEdge(0, 2, weight).build()));
    }

    @Test
    void refusesAWrongSnapshotEvenAfterARightOne() {
        Program program = Algorithms.shortestPaths(0);
        SnapshotReference reference = new SnapshotReference(() -> chainAndShortcut(1), program);
        assertThat(reference.check("right", chainAndShortcut(1).query(program).run()))
                .isZero();
        SnapshotResult wrong = chainAndShortcut(2).query(program).run();
        assertThatThrownBy(() -> reference.check("wrong", wrong))
                .isInstanceOf(WrongResultException.class)
                .hasMessageContainingAll("'wrong'", "snapshot 1", "vertex 2 has 2, not 1");
    }

    @Test
    void sourcesReachMostOfTheGraph() {
        GraphBuilder builder = Graph.builder().addEdge(0, 1).addEdge(1, 2).addEdge(2, 0);
        IntStream.range(3, 100).forEach(leaf -> builder.addEdge(0, leaf));
        assertThat(Sources.draw(builder.build(), 3, 1))
                .extracting(VertexId::number)
                .containsExactlyInAnyOrder(0L, 1L, 2L);
    }
}

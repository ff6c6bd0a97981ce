package org.layph.experiments.internal.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.layph.Mode;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Setup;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.WrongResultException;
import org.layph.formats.GraphGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

class StudiesTest {
    @Test
    void kSpansThePapersRangeAndGoesBeyondIt() {
        assertThat(KSweep.values(325_557, 650)).containsExactly(7, 16, 65, 256, 650, 6511);
        for (int vertices : new int[] {1, 12, 3353, 75_879, 50_636_154}) {
            assertThat(KSweep.values(vertices, 650))
                    .hasSizeGreaterThanOrEqualTo(5)
                    .doesNotHaveDuplicates()
                    .contains(650);
        }
    }

    @Test
    void batchesGrowToTenMillionOrWhatTheGraphAllows() {
        assertThat(BatchSizes.sizes(5)).containsExactly(10);
        assertThat(BatchSizes.sizes(3_216_152)).endsWith(100_000);
        assertThat(BatchSizes.sizes(1_949_412_601)).endsWith(10_000_000);
        assertThat(Setup.batchSizeFor(936_364_282)).isEqualTo(10_000);
    }

    private static Line side(String name, double first, double megabytes, double... millis) {
        return Line.EMPTY
                .with(Column.ALGORITHM, "SSSP")
                .with(Column.SIDE, name)
                .with(Column.FIRST_MS, first)
                .with(Column.GRAPH_MB, 40)
                .with(Column.STATE_MB, megabytes)
                .withTimes(millis);
    }

    @Test
    void layersHavePaidOnceTheSavingsCoverTheBuilding() {
        Line flat = side("flat", 100, 5, 10, 10);
        assertThat(new Overhead().findings(new Table(List.of(side("layered", 1000, 25, 1, 5), flat))))
                .singleElement()
                .asString()
                .contains("20 MB, 50%", "after 129 batches");
        assertThat(new Overhead().findings(new Table(List.of(side("layered", 1000, 25, 11, 11), flat))))
                .singleElement()
                .asString()
                .contains("never");
    }

    @Test
    void spreadIsTheStandardErrorOfTheMean() {
        Line line = Line.EMPTY.withTimes(new double[] {9, 1, 2, 4});
        assertThat(Stream.of(Column.MEAN_MS, Column.STANDARD_ERROR_MS, Column.MIN_MS, Column.MEDIAN_MS, Column.MAX_MS)
                        .map(line::shown))
                .containsExactly("4", "1.78", "1", "3", "9");
    }

    @Test
    void aSideWithAWrongResultEndsItsTrial() {
        Setup setup = new Setup(1, 2, 2, VertexId.of(0), 0, 0, new LayeringOptions());
        TrialInputs inputs =
                new TrialInputs(GraphGenerator.communities(100).build(), null, Long.MAX_VALUE, setup, Monitor.SILENT);
        Side wrong = new Side(Line.EMPTY, Mode.FLAT, UnaryOperator.identity(), program -> Algorithms.breadthFirst(1));
        assertThatThrownBy(() -> inputs.comparison(Algorithm.BFS).run(List.of(wrong)))
                .isInstanceOf(WrongResultException.class);
    }

    @Test
    void aSearchWithAWrongResultFailsItsCheck() {
        Graph graph = Graph.builder().addEdge(0, 1).addEdge(1, 2).build();
        Reference before = new Reference(graph, Algorithms.breadthFirst(0), Reference.TOLERANCE);
        TimedSearch search = new TimedSearch("untracked", graph, Algorithms.breadthFirst(0), false);
        search.compute(before);
        search.apply(UpdateBatch.builder().addEdge(0, 2).build());
        assertThatThrownBy(() -> search.finish(before, 1, 1))
                .isInstanceOf(WrongResultException.class)
                .hasMessageContaining("vertex 2 has 1, not 2");
    }
}

package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Normalization;

/** The odd cases that the Javadoc names. */
class ApiTest {
    private final Graph graph = Graph.builder().addEdge(1, 2).addEdge(2, 3).build();

    @Test
    void anEnginesGraphCanBeWrittenAndDrawnFromButNotTakenOver(@TempDir Path folder) {
        try (Layph layph = Layph.builder(graph).strict(true).build()) {
            layph.apply(UpdateGenerator.of(layph.graph())
                    .count(2)
                    .deletions(0)
                    .batches()
                    .next()
                    .orElseThrow());
            GraphFiles.write(layph.graph(), folder.resolve("edges.txt"));
            assertThat(GraphFiles.read(folder.resolve("edges.txt")).edgeCount()).isEqualTo(4);
            assertThat(GraphGenerator.withRandomWeights(layph.graph(), 2, 5, 1).edgeCount())
                    .isEqualTo(4);
            assertThatThrownBy(Layph.builder(layph.graph())::build).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(Layph.builder(graph)::build).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void aLabelStandsOnlyForAVertexOfNowOrOfTheLastBatch() {
        try (Layph layph = Layph.builder(graph).build()) {
            Query components = layph.query(Algorithms.connectedComponents());
            assertThat(components.label(99)).isEmpty();
            layph.apply(UpdateBatch.builder().removeVertex(1).build());
            assertThat(components.label(1)).hasValue(VertexId.of(1));
            layph.apply(UpdateBatch.builder().build());
            assertThat(components.label(1)).isEmpty();
            assertThat(components.label(Double.NaN)).isEmpty();
        }
    }

    @Test
    void aMissingSourceIsRefusedAtOnce() {
        assertThatThrownBy(() -> Algorithms.shortestPaths(null)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void valuesCompareByContent() {
        assertThat(UpdateBatch.builder().addEdge(1, 2).build())
                .isEqualTo(UpdateBatch.builder().addEdge("1", "2", 1).build())
                .isNotEqualTo(UpdateBatch.builder().addEdge(2, 1).build());
        assertThat(Normalization.relativeTo(VertexId.of(1)))
                .isEqualTo(Normalization.relativeTo(VertexId.of(1)))
                .isNotEqualTo(Normalization.NONE);
    }
}

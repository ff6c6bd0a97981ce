package org.layph.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.SavedState;
import org.layph.formats.BadInputException;
import org.layph.formats.GraphFiles;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** The class path of this module is what a user of it gets, with the libraries for testing. */
class LightTest {
    @TempDir
    private Path folder;

    @Test
    void bringsNoLibraryButFastutil() {
        assertThat(Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).getFileName().toString()))
                .filteredOn(name -> !name.matches(
                        "(test-)?classes|(layph|junit|jqwik|assertj|byte-buddy|opentest4j|apiguardian|jspecify)-.*"))
                .singleElement()
                .asString()
                .startsWith("fastutil-");
    }

    @Test
    void readsRunsSavesAndOpens() throws IOException {
        Graph graph = GraphFiles.read(
                Files.writeString(folder.resolve("edges.csv"), "source,target,weight\n0,1,2\n1,2,2\n2,3,2\n"));
        Path state = folder.resolve("state");
        try (Layph layph = Layph.builder(graph).mode(Mode.LAYERED).build()) {
            Stream.of(
                            Algorithms.shortestPaths(0),
                            Algorithms.pageRank(),
                            Algorithms.connectedComponents(),
                            Algorithms.labelPropagation(2),
                            Algorithms.gcn(1, 2, 2))
                    .forEach(layph::query);
            assertThat(layph.apply(UpdateBatch.builder().addEdge(0, 2, 0.5).build())
                            .failures())
                    .isEmpty();
            layph.save(state);
        }
        try (Layph layph = Layph.open(state)) {
            assertThat(layph.queries().get(0).value(3)).isEqualTo(2.5);
        }
    }

    @Test
    void saysWhatIsWrongWithAFile() {
        assertThatThrownBy(() -> SavedState.read(folder.resolve("none")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such file");
    }

    @Test
    void runsAUsersProgramWithoutAProof() {
        VertexProgram hops = new VertexProgram() {
            @Override
            public double initialValue(Vertex vertex) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public double initialMessage(Vertex vertex) {
                return vertex.id().equals(VertexId.of(0)) ? 0 : Double.POSITIVE_INFINITY;
            }

            @Override
            public double aggregate(double first, double second) {
                return Math.min(first, second);
            }

            @Override
            public double update(double value, double message) {
                return Math.min(value, message);
            }

            @Override
            public double generate(double value, double message, Edge edge) {
                return message + 1;
            }
        };
        try (Layph layph = Layph.builder(
                        Graph.builder().addEdge(0, 1).addEdge(1, 2).build())
                .build()) {
            Query query = layph.query(hops);
            assertThat(query.policy()).isEqualTo(Policy.ME);
            assertThat(query.value(2)).isEqualTo(2);
        }
    }

    @Test
    void noticesGoToTheSystemLogger() {
        Logger logger = Logger.getLogger("org.layph");
        List<String> logged = new ArrayList<>();
        logger.setLevel(Level.FINE);
        logger.setFilter(entry -> !logged.add(entry.getMessage()));
        try (Layph layph = Layph.builder(Graph.builder().addEdge(0, 1).build())
                .mode(Mode.LAYERED)
                .build()) {
            layph.query(Algorithms.labelPropagation(2));
        } finally {
            logger.setFilter(null);
            logger.setLevel(null);
        }
        assertThat(logged).singleElement().asString().contains("cdlp");
    }
}

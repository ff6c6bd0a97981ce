package org.layph.cli.internal.verify;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.PathLink;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** The check of parents must fail on wrong ones. */
class PathCheckTest {
    private static void check(String parents, String sources) {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(1, 2, 0)
                .addEdge(2, 1, 0)
                .addEdge(0, 2, 5)
                .build();
        VertexProgram program = Algorithms.shortestPaths(0);
        List<PathLink> links = IntStream.range(0, 3)
                .mapToObj(vertex -> new PathLink(VertexId.of(vertex), idAt(parents, vertex), idAt(sources, vertex)))
                .toList();
        new PathCheck(new PlainGraph(graph, program), program, vertex -> vertex.number() == 0 ? 0 : 1, links).run();
    }

    private static Optional<VertexId> idAt(String ids, int vertex) {
        return Optional.of(ids.substring(vertex, vertex + 1))
                .filter(id -> !id.equals("-"))
                .map(VertexId::of);
    }

    @ParameterizedTest
    @CsvSource({
        "-21, 000, vertex 1 has parents that form no path",
        "-00, 000, vertex 2 has parents that form no path",
        "-0-, 002, vertex 2 has no parent",
        "-01, 001, vertex 2 has another source",
        "-01, 111, the wrong source"
    })
    void wrongLinksFail(String parents, String sources, String fault) {
        check("-01", "000");
        assertThatThrownBy(() -> check(parents, sources)).hasMessageContaining(fault);
    }
}

package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.io.TempDir;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;

/** A state folder for a test. A crash is a copy of the folder while its engine runs. */
abstract class Crashes {
    @TempDir
    Path root;

    final Heard heard = new Heard();

    private int copies;

    static Graph path() {
        return Graph.builder().addEdge(0, 1, 2).addEdge(1, 2, 2).build();
    }

    static UpdateBatch edge(long target) {
        return UpdateBatch.builder().addEdge(0, target, (double) target).build();
    }

    Layph start() {
        return StateFolder.at(root.resolve("state"))
                .builder(Crashes::path)
                .threads(1)
                .build();
    }

    Path crash() throws IOException {
        Path copy = Files.createDirectory(root.resolve("copy" + copies++));
        for (String name : names(root.resolve("state"))) {
            Files.copy(root.resolve("state").resolve(name), copy.resolve(name));
        }
        return copy;
    }

    Layph recover(Path folder) {
        return recover(StateFolder.at(folder));
    }

    Layph recover(StateFolder folder) {
        return folder.builder(() -> {
                    throw new AssertionError("the first graph was asked for");
                })
                .monitor(heard)
                .build();
    }

    static List<String> names(Path folder) {
        return Stream.of(folder.toFile().list()).sorted().toList();
    }

    static List<String> edges(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> edges.add(source + " " + target + " " + weight));
        return edges.stream().sorted().toList();
    }

    static void assertSame(Layph recovered, Layph original) {
        assertThat(recovered.batches()).isEqualTo(original.batches());
        assertThat(recovered.notes()).isEqualTo(original.notes());
        assertThat(recovered.graph().vertices()).isEqualTo(original.graph().vertices());
        assertThat(edges(recovered.graph())).isEqualTo(edges(original.graph()));
        assertThat(recovered.queries().stream().map(recovered::notes))
                .isEqualTo(original.queries().stream().map(original::notes).toList());
        try (Layph fresh = Layph.builder(original.graph().copy())
                .mode(Mode.RESTART)
                .threads(1)
                .build()) {
            for (Query query : recovered.queries()) {
                Query expected = fresh.query(query.program());
                for (VertexValue found : query.values()) {
                    if (query.program().valuesAreLabels()) {
                        assertThat(query.label(found.value()))
                                .isEqualTo(expected.label(expected.value(found.vertex())));
                    } else {
                        assertThat(found.value()).isCloseTo(expected.value(found.vertex()), Offset.offset(1e-5));
                    }
                }
            }
        }
    }
}

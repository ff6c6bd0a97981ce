package org.layph.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;

class EigenvalueBoundTest {
    /** A star of n leaves has the eigenvalues plus and minus the root of n. */
    @Test
    void theBoundOfAStarIsTight() {
        GraphBuilder star = Graph.builder().undirected();
        IntStream.rangeClosed(1, 40_000).forEach(leaf -> star.addEdge(0, leaf));
        assertThat(new EigenvalueBound(GraphStore.of(star.build()).view(false)).value())
                .isBetween(200 - 1e-9, 201.0);
    }
}

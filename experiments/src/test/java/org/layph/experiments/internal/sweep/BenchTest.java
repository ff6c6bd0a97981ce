package org.layph.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.layph.Mode;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.formats.GraphGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

class BenchTest {
    private static final Setup SETUP = new Setup(1, 10, 4, VertexId.of(0), 0, 0, new LayeringOptions());
    private static final long SHORT_HEAP = 1;

    private static Graph graph() {
        return GraphGenerator.communities(300).build();
    }

    private static List<String> work(TrialInputs inputs, Algorithm algorithm) {
        return inputs.comparison(algorithm).run(Mode.FLAT, Mode.RESTART).stream()
                .map(line -> line.text(Column.ACTIVATIONS))
                .toList();
    }

    @Test
    void aShortHeapGivesTheSameWork() {
        for (Algorithm algorithm : List.of(Algorithm.SSSP, Algorithm.BFS)) {
            List<String> expected =
                    work(new TrialInputs(graph(), null, Long.MAX_VALUE, SETUP, Monitor.SILENT), algorithm);
            assertThat(work(new TrialInputs(graph(), BenchTest::graph, SHORT_HEAP, SETUP, Monitor.SILENT), algorithm))
                    .isEqualTo(expected);
            assertThat(work(new TrialInputs(graph(), null, SHORT_HEAP, SETUP, Monitor.SILENT), algorithm))
                    .isEqualTo(expected);
        }
    }

    @Test
    void inAShortHeapEachGraphIsGarbageBeforeTheNextIsRead() {
        List<WeakReference<Graph>> handedOut = new ArrayList<>();
        Supplier<Graph> read = () -> {
            LiveHeap.settle();
            assertThat(handedOut).allMatch(earlier -> earlier.refersTo(null));
            Graph graph = graph();
            handedOut.add(new WeakReference<>(graph));
            return graph;
        };
        TrialInputs inputs = inputsOn(read);
        inputs.comparison(Algorithm.PAGERANK).run(Mode.LAYERED, Mode.FLAT, Mode.RESTART);
        assertThat(handedOut)
                .as("the first reading, the reference and three sides")
                .hasSize(5);
    }

    private static TrialInputs inputsOn(Supplier<Graph> read) {
        return new TrialInputs(read.get(), read, SHORT_HEAP, SETUP, Monitor.SILENT);
    }

    @Test
    void aFileThatHasChangedIsRefused() {
        Iterator<Integer> seeds = List.of(1, 2).iterator();
        TrialInputs inputs = inputsOn(
                () -> GraphGenerator.communities(300).seed(seeds.next()).build());
        assertThatThrownBy(() -> inputs.newGraph(Algorithm.BFS)).hasMessageContaining("has changed");
    }
}

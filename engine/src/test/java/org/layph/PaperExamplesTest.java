package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Engine;
import org.layph.internal.Settings;
import org.layph.internal.access.GuardedMonitor;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.Layers;
import org.layph.program.Algorithms;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.replication.Replication;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.UpperLists;

/**
 * Examples 2 to 6 of "Layph: Making Change Propagation Constraint in Incremental Graph Processing by Layering Graph", on
 * a graph that fits their numbers. Vertices 0, 4 and 5 are the upper layer; ids and indexes are the same.
 */
class PaperExamplesTest {
    private static final VertexProgram SSSP = Algorithms.shortestPaths(0);
    private static final List<int[]> INTERNAL = List.of(new int[] {1, 2, 3}, new int[] {6, 7, 8});
    private static final UpdateBatch CHANGE =
            UpdateBatch.builder().removeEdge(3, 4).addEdge(3, 2, 2).build();
    private static final Settings SETTINGS =
            new Settings(RunMode.LAYERED, 5, Replication.NONE, 1, 1e-6, Trimming.DEPENDENCE, true, false, 1);

    private final GraphStore graph = GraphStore.of(Graph.builder()
            .addEdge(0, 1, 1)
            .addEdge(1, 2, 3)
            .addEdge(0, 3, 1)
            .addEdge(3, 4, 1)
            .addEdge(2, 4, 1)
            .addEdge(4, 5, 3)
            .addEdge(5, 0, 2)
            .addEdge(5, 6, 1)
            .addEdge(6, 7, 1)
            .addEdge(6, 8, 1)
            .addEdge(7, 8, 1)
            .build());

    @Test
    void shortcutsBeforeAndAfterTheUpdate() {
        try (Workers workers = new Workers(1)) {
            Layers layers = Layers.of(graph, SETTINGS.layerOptions(), INTERNAL);
            Shortcuts shortcuts = Shortcuts.of(
                    layers,
                    SSSP,
                    Probing.ofBuiltIn(SSSP),
                    new Context(graph, workers, 1e-6, Trimming.DEPENDENCE),
                    false);
            assertThat(shortcutsFrom(0, shortcuts, 0)).containsExactly(1, 4, 1);
            assertThat(upperEdges(shortcuts)).containsExactlyInAnyOrder("0 4 2.0", "4 5 3.0", "5 0 2.0");

            shortcuts.update(layers.update(graph.apply(CHANGE, true), workers));
            assertThat(shortcuts.edited().toArray()).containsExactly(0);
            assertThat(shortcutsFrom(0, shortcuts, 0)).containsExactly(1, 3, 1);
            assertThat(shortcutsFrom(5, shortcuts, 1)).containsExactly(1, 2, 2);
            assertThat(upperEdges(shortcuts)).containsExactlyInAnyOrder("0 4 4.0", "4 5 3.0", "5 0 2.0");
        }
    }

    @Test
    void valuesBeforeAndAfterTheUpdate() {
        Engine engine = new Engine(graph, SETTINGS, Monitor.SILENT);
        engine.layers().restore(INTERNAL);
        try (Layph layph = new Layph(engine, new GuardedMonitor(Monitor.SILENT))) {
            Query distance = layph.query(SSSP);
            assertThat(distance.values().stream()
                            .mapToDouble(VertexValue::value)
                            .toArray())
                    .containsExactly(0, 1, 4, 1, 2, 5, 6, 7, 7);
            BatchReport report = layph.apply(CHANGE);
            assertThat(distance.values().stream()
                            .mapToDouble(VertexValue::value)
                            .toArray())
                    .containsExactly(0, 1, 3, 1, 4, 7, 8, 9, 9);
            assertThat(report.mode()).isEqualTo(Mode.LAYERED);
            assertThat(layph.layers().upperVertices()).isEqualTo(3);
        }
    }

    /** Gives the entry the unit message and reads what reaches the subgraph's internal vertices. */
    private static double[] shortcutsFrom(int entry, Shortcuts shortcuts, int number) {
        Fold fold = shortcuts.folds().get(number);
        double[] values = new double[fold.size()];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            if (shortcuts.layers().vertexOfHost(fold.host(slot)) == entry) {
                values[slot] = 0;
            }
        }
        shortcuts.newSweeps().assign(fold, new double[0], values);
        return Arrays.copyOf(values, fold.folded());
    }

    private static List<String> upperEdges(Shortcuts shortcuts) {
        List<String> edges = new ArrayList<>();
        UpperLists upper = shortcuts.upper();
        for (Adjacency lists : upper.forward()) {
            for (int host = 0; host < upper.limit(); host++) {
                for (int i = 0; i < lists.size(host); i++) {
                    edges.add(upper.vertex(host).id() + " "
                            + upper.vertex(lists.neighbour(host, i)).id() + " " + lists.weight(host, i));
                }
            }
        }
        return edges;
    }
}

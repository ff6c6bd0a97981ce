package org.layph.core.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.layph.core.internal.flat.DependenceTree.ROOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/** Each way of trimming against Bellman and Ford's method on a list of edges, with many ties and weights of zero. */
class TrimmingTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] WEIGHTS = {0, 0, 1, 1, 2, 3};

    private record Arc(int from, int to, double weight) {}

    /** A program, and its definition in plain terms. */
    private record Problem(
            VertexProgram program, Aggregate kind, IntToDoubleFunction start, DoubleBinaryOperator extend) {
        double[] solve(int vertices, List<Arc> arcs) {
            double[] values = IntStream.range(0, vertices).mapToDouble(start).toArray();
            DoubleBinaryOperator best = kind == Aggregate.MIN ? Math::min : Math::max;
            for (double[] before = {}; !Arrays.equals(before, values); ) {
                before = values.clone();
                for (Arc arc : arcs) {
                    values[arc.to()] = best.applyAsDouble(
                            values[arc.to()], extend.applyAsDouble(values[arc.from()], arc.weight()));
                    if (program.ignoresDirection()) {
                        values[arc.from()] = best.applyAsDouble(values[arc.from()], values[arc.to()]);
                    }
                }
            }
            return values;
        }
    }

    private static final Problem SHORTEST =
            new Problem(Algorithms.shortestPaths(0), Aggregate.MIN, vertex -> vertex == 0 ? 0 : INFINITY, Double::sum);
    private static final Problem WIDEST =
            new Problem(Algorithms.widestPaths(0), Aggregate.MAX, vertex -> vertex == 0 ? INFINITY : 0, Math::min);
    private static final Problem HOPS = new Problem(
            Algorithms.breadthFirst(0),
            Aggregate.MIN,
            vertex -> vertex == 0 ? 0 : INFINITY,
            (hops, weight) -> hops + 1);
    private static final Problem COMPONENTS =
            new Problem(Algorithms.connectedComponents(), Aggregate.MIN, vertex -> vertex, (label, weight) -> label);

    /** A kernel on a graph whose vertices are numbered from 0. */
    private static final class Run {
        final Problem problem;
        final GraphStore graph;
        final PathKernel kernel;
        final List<Arc> arcs;

        Run(Problem problem, Trimming trimming, int vertices, List<Arc> initial) {
            this.problem = problem;
            arcs = new ArrayList<>(initial);
            GraphBuilder builder = Graph.builder();
            IntStream.range(0, vertices).forEach(builder::addVertex);
            arcs.forEach(arc -> builder.addEdge(arc.from(), arc.to(), arc.weight()));
            graph = GraphStore.of(builder.build());
            VertexProgram program = problem.program();
            kernel = Kernels.paths(
                    program,
                    problem.kind(),
                    graph.viewOf(program),
                    Kernels.seeds(program, problem.kind(), graph),
                    trimming);
        }

        void change(List<Arc> removed, List<Arc> added) {
            UpdateBatch.Builder batch = UpdateBatch.builder();
            removed.forEach(arc -> batch.removeEdge(VertexId.of(arc.from()), VertexId.of(arc.to()), arc.weight()));
            added.forEach(arc -> batch.addEdge(arc.from(), arc.to(), arc.weight()));
            removed.forEach(arcs::remove);
            arcs.addAll(added);
            graph.apply(batch.build(), true);
            kernel.begin();
            kernel.edgesChanged(graph.viewOf(problem.program()).changes());
            kernel.settle();
        }

        double[] values() {
            return IntStream.range(0, graph.vertexCount())
                    .mapToDouble(vertex -> kernel.value(graph.indexOf(VertexId.of(vertex))))
                    .toArray();
        }

        void changeAtRandom(Random random) {
            List<Arc> removed = random.ints(arcs.isEmpty() ? 0 : 1 + random.nextInt(4), 0, Math.max(1, arcs.size()))
                    .distinct()
                    .mapToObj(arcs::get)
                    .toList();
            change(removed, randomArcs(random, graph.vertexCount(), random.nextInt(6)));
        }

        void assertRight(String when) {
            assertThat(values())
                    .as("%s, %s", problem.program().name(), when)
                    .containsExactly(problem.solve(graph.vertexCount(), arcs));
        }
    }

    /** Most arcs join near vertices, which makes deep trees and short cycles. */
    private static List<Arc> randomArcs(Random random, int vertices, int count) {
        return Stream.generate(() -> {
                    int from = random.nextInt(vertices);
                    int to = random.nextInt(8) == 0
                            ? random.nextInt(vertices)
                            : Math.floorMod(from + random.nextInt(7) - 3, vertices);
                    return new Arc(from, to, WEIGHTS[random.nextInt(WEIGHTS.length)]);
                })
                .limit(count)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void randomStreamsStayRightAndKeepTheOrderOfTheTree(Trimming trimming) {
        for (Problem problem : List.of(SHORTEST, WIDEST, HOPS, COMPONENTS)) {
            for (int seed = 0; seed < 60; seed++) {
                Random random = new Random(seed);
                int vertices = 4 + random.nextInt(40);
                Run run = new Run(problem, trimming, vertices, randomArcs(random, vertices, vertices * (2 + seed % 4)));
                if (seed % 3 == 0) {
                    double[] known = problem.solve(vertices, run.arcs);
                    run.kernel.adopt(
                            index -> known[(int) run.graph.table().id(index).number()]);
                } else {
                    run.kernel.compute();
                }
                for (int batch = 0; batch < 30; batch++) {
                    run.changeAtRandom(random);
                    run.assertRight("seed " + seed + ", batch " + batch);
                    assertThat(IntStream.range(0, vertices)
                                    .filter(vertex -> !isBelowItsParent(run.kernel, trimming, vertex)))
                            .isEmpty();
                }
            }
        }
    }

    private static boolean isBelowItsParent(PathKernel kernel, Trimming trimming, int vertex) {
        int parent = kernel.tree.parent(vertex);
        if (parent == ROOT) {
            return true;
        }
        int deeper = kernel.tree.level(vertex) - kernel.tree.level(parent);
        return trimming == Trimming.APPROXIMATE
                ? deeper > 0
                : kernel.keys[parent] < kernel.keys[vertex] || deeper > 0 || (deeper == 0 && parent < vertex);
    }

    /**
     * When 0 -> 1 goes, 1 has only its own descendant 3 to turn to, and is reset. Then 2 and 3 get safe values from
     * above, and 4 finds its old value again, which spares 5.
     *
     * <pre>
     *   0 --20--> 1 --20--> 2 --20--> 3 --4--> 4 --4--> 5
     *   |         ^         ^         |
     *   |         +---------|---20----+
     *   +---------5---------+
     * </pre>
     */
    @Test
    void approximationResetsOnlyWhatHasNoSafeValue() {
        Arc cut = new Arc(0, 1, 20);
        List<Arc> arcs = List.of(
                cut,
                new Arc(1, 2, 20),
                new Arc(2, 3, 20),
                new Arc(3, 1, 20),
                new Arc(0, 2, 5),
                new Arc(3, 4, 4),
                new Arc(4, 5, 4));
        Run approximating = new Run(WIDEST, Trimming.APPROXIMATE, 6, arcs);
        Run resetting = new Run(WIDEST, Trimming.DEPENDENCE, 6, arcs);
        for (Run run : List.of(approximating, resetting)) {
            run.kernel.compute();
            run.change(List.of(cut), List.of());
            assertThat(run.values()).containsExactly(INFINITY, 5, 5, 5, 4, 4);
        }
        assertThat(resetting.kernel.effort().resets()).isEqualTo(5);
        assertThat(approximating.kernel.effort().resets()).isOne();
        assertThat(approximating.kernel.log().size())
                .as("values that became worse")
                .isEqualTo(3);
    }

    /** Vertices 1 and 2 are on one level and offer each other their old value, which Algorithm 1 alone would take. */
    @ParameterizedTest
    @EnumSource
    void suspectsOnOneLevelDoNotSupportEachOther(Trimming trimming) {
        List<Arc> cut = List.of(new Arc(0, 1, 1), new Arc(0, 2, 1));
        List<Arc> cycles =
                List.of(new Arc(1, 2, 0), new Arc(2, 1, 0), new Arc(1, 1, 0), new Arc(1, 3, 0), new Arc(3, 1, 0));
        Run run = new Run(
                SHORTEST,
                trimming,
                4,
                Stream.concat(cut.stream(), cycles.stream()).toList());
        run.kernel.compute();
        run.change(cut, List.of());
        assertThat(run.values()).containsExactly(0, INFINITY, INFINITY, INFINITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"DEPENDENCE", "APPROXIMATE"})
    void aNeighbourOnTheSameLevelSparesAVertex(Trimming trimming) {
        Arc cut = new Arc(0, 2, 1);
        Run run = new Run(COMPONENTS, trimming, 4, List.of(new Arc(0, 1, 1), cut, new Arc(1, 2, 1), new Arc(2, 3, 1)));
        run.kernel.compute();
        run.change(List.of(cut), List.of());
        assertThat(run.values()).containsOnly(0);
        assertThat(run.kernel.log().size()).isZero();
    }

    @Test
    void withoutTrackingThereIsNoTreeAndResultsStayRight() {
        for (Problem problem : List.of(SHORTEST, WIDEST, HOPS, COMPONENTS)) {
            Random random = new Random(1);
            Run run = new Run(problem, Trimming.DEPENDENCE, 30, randomArcs(random, 30, 60));
            run.kernel.trackNoDependences();
            run.kernel.compute();
            for (int batch = 0; batch < 20; batch++) {
                run.change(List.of(), randomArcs(random, 30, 2));
                run.assertRight("insertions " + batch);
                run.changeAtRandom(random);
                run.assertRight("deletions " + batch);
            }
            assertThat(run.kernel.tree.bytes()).isZero();
        }
    }

    /** The ring is cut next to its root, so the far half hangs 100 deep, and only its last vertex has other support. */
    @Test
    void theSearchForSupportGoesFarAmongTies() {
        List<Arc> ring = IntStream.rangeClosed(0, 200)
                .mapToObj(vertex -> new Arc(vertex, (vertex + 1) % 201, 1))
                .toList();
        Run run = new Run(COMPONENTS, Trimming.DEPENDENCE, 201, ring);
        run.kernel.compute();
        run.change(List.of(ring.get(200)), List.of());
        assertThat(run.values()).containsOnly(0);
        assertThat(run.kernel.effort().resets()).isEqualTo(99);
    }
}

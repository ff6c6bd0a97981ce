package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.PlainGraph.Arc;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** The nearest of several sources, weighted seeds, reversed programs and parents, against plain computations. */
class DerivedProgramsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<VertexId> SOURCES =
            Stream.of(14, 0, 2, 33, 0, 999).map(VertexId::of).toList();
    private static final Map<VertexId, Double> SEEDS = Map.of(
            VertexId.of(0), 3e6, VertexId.of(1), 0.5, VertexId.of(2), 1.0, VertexId.of(7), 0.0, VertexId.of(999), 9.0);

    private static final List<PathKind> KINDS = List.of(
            new PathKind(Algorithms::shortestPaths, 0, INFINITY, Double::sum),
            new PathKind(Algorithms::breadthFirst, 0, INFINITY, (value, weight) -> value + 1),
            new PathKind(Algorithms::widestPaths, INFINITY, 0, Math::min),
            new PathKind(Algorithms::narrowestPaths, 0, INFINITY, Math::max),
            new PathKind(Algorithms::reachability, 1, 0, (value, weight) -> value),
            new PathKind(source -> new OwnDistance(source, 0.5), 0, INFINITY, (value, weight) -> value + weight + 0.5));

    @TempDir
    Path folder;

    private record PathKind(
            Function<VertexId, VertexProgram> from, double start, double none, DoubleBinaryOperator extend) {
        double best(double first, double second) {
            return start < none ? Math.min(first, second) : Math.max(first, second);
        }

        Map<Long, Double> fromAny(PlainGraph graph) {
            Map<Long, Double> values = new HashMap<>();
            for (VertexId source : SOURCES) {
                References.bestPaths(graph, source.number(), start, none, this::best, extend)
                        .forEach((vertex, value) -> values.merge(vertex, value, this::best));
            }
            return values;
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("layph.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void valuesAndForestsFollowBatchesAndSavingInEveryMode(int seed) {
        Random random = new Random(new Random(seed).nextLong());
        RandomWork work = new RandomWork(random, 0, 0, 1, 2, 0.1, 0.7);
        PathKind kind = KINDS.get(seed % KINDS.size());
        VertexProgram nearest = Algorithms.nearest(SOURCES, kind.from());
        Program[] programs = {
            nearest,
            Algorithms.reversed(nearest),
            Algorithms.personalizedPageRank(SEEDS, 0.85, true),
            Algorithms.reversed(Algorithms.personalizedPageRank(SEEDS, 0.85, true)),
            Algorithms.reversed(Algorithms.hittingProbability(1))
        };
        List<Layph> engines = new ArrayList<>(Engines.inEveryMode(work.graph));
        engines.add(Engines.small(work.graph, Mode.AUTO).build());
        engines.forEach(layph -> Arrays.stream(programs).forEach(layph::query));
        for (int round = 0; round < 12; round++) {
            UpdateBatch batch = work.nextBatch();
            PlainGraph transposed = work.graph.transposed();
            LongToDoubleFunction jumps = vertex -> SEEDS.getOrDefault(VertexId.of(vertex), 0.0);
            List<Map<Long, Double>> expected = List.of(
                    kind.fromAny(work.graph),
                    kind.fromAny(transposed),
                    References.weightedRank(work.graph, jumps),
                    References.weightedRank(transposed, jumps),
                    References.hitting(transposed, 1));
            if (round == 6) {
                engines.replaceAll(layph -> reopened(layph, programs));
            }
            for (Layph layph : engines) {
                assertThat(layph.apply(batch).failures()).isEmpty();
                List<Query> queries = layph.queries();
                for (int query = 0; query < programs.length; query++) {
                    Agreement.assertAgrees(
                            queries.get(query), expected.get(query), 1.01e-9, query + " in round " + round);
                }
                assertForest(queries.get(0), work.graph, kind, random);
                assertForest(queries.get(1), transposed, kind, random);
            }
        }
        engines.forEach(Layph::close);
    }

    private Layph reopened(Layph layph, Program[] programs) {
        Path file = folder.resolve("state");
        layph.save(file);
        layph.close();
        Heard heard = new Heard();
        Program[] own = Arrays.stream(programs)
                .filter(program -> !Traits.isBuiltIn(program))
                .toArray(Program[]::new);
        Layph opened = SavedState.read(file).builder(own).monitor(heard).build();
        assertThat(opened.queries()).extracting(Query::program).containsExactly(programs);
        assertThat(heard.notices).noneMatch(notice -> notice.contains("other values"));
        return opened;
    }

    /** Asks for some vertices one by one, and often for all afterwards, which must not contradict that. */
    private static void assertForest(Query query, PlainGraph graph, PathKind kind, Random random) {
        List<PathLink> asked = graph.vertices.stream()
                .filter(vertex -> random.nextInt(3) == 0)
                .map(VertexId::of)
                .map(vertex -> new PathLink(vertex, query.parent(vertex), query.source(vertex)))
                .toList();
        List<PathLink> links = random.nextBoolean() ? query.parents() : asked;
        assertThat(new HashSet<>(links).containsAll(asked)).isTrue();
        List<Arc> arcs = graph.arcs();
        for (PathLink link : links) {
            List<VertexId> path = query.path(link.vertex());
            assertThat(path.isEmpty()).isEqualTo(query.value(link.vertex()) == kind.none());
            assertThat(link.source()).isEqualTo(path.stream().findFirst());
            assertThat(link.parent())
                    .isEqualTo(path.size() < 2 ? Optional.empty() : Optional.of(path.get(path.size() - 2)));
            if (!path.isEmpty()) {
                assertThat(path.get(0)).isIn(SOURCES);
                assertThat(path.get(path.size() - 1)).isEqualTo(link.vertex());
                assertThat(valueAlong(path, arcs, kind)).isCloseTo(query.value(link.vertex()), within(1e-11));
            }
        }
    }

    private static double valueAlong(List<VertexId> path, List<Arc> arcs, PathKind kind) {
        double value = kind.start();
        for (int step = 1; step < path.size(); step++) {
            double next = kind.none();
            for (Arc arc : arcs) {
                if (arc.from() == path.get(step - 1).number()
                        && arc.to() == path.get(step).number()) {
                    next = kind.best(next, kind.extend().applyAsDouble(value, arc.weight()));
                }
            }
            value = next;
        }
        return value;
    }

    @Test
    void aReversedRoundProgramIsTheProgramOnTheTransposedGraph() {
        RandomWork work = new RandomWork(new Random(5), 1, 2);
        assertThat(work.graph.directed).isTrue();
        RoundProgram median = new RoundProgram() {
            @Override
            public int rounds() {
                return 2;
            }

            @Override
            public double[] initialValue(Vertex vertex, double[] features) {
                return new double[] {vertex.label()};
            }

            @Override
            public double[] generate(int round, double[] value, Edge edge) {
                return new double[] {value[0] * edge.weight() + edge.outDegree()};
            }

            @Override
            public double[] aggregateAll(int round, List<double[]> messages) {
                return messages.get(messages.size() / 2);
            }

            @Override
            public double[] update(int round, double[] value, double[] aggregate, int count) {
                return new double[] {value[0] + aggregate[0]};
            }
        };
        try (Layph layph = Engines.small(work.graph, Mode.FLAT).build()) {
            Query query = layph.query(Algorithms.reversed(median));
            for (int round = 0; round < 8; round++) {
                layph.apply(work.nextBatch());
                try (Layph other =
                        Engines.small(work.graph.transposed(), Mode.RESTART).build()) {
                    assertThat(query.values()).isEqualTo(other.query(median).values());
                }
            }
        }
    }

    @Test
    void ranksAreZeroWhileNoSeedExists() {
        Graph cycle = Graph.builder()
                .addEdge(1, 2)
                .addEdge(2, 3)
                .addEdge(3, 4)
                .addEdge(4, 3)
                .addEdge(4, 1)
                .build();
        for (Mode mode : Mode.values()) {
            try (Layph layph = Layph.builder(cycle.copy()).mode(mode).build()) {
                Query rank = layph.query(Algorithms.personalizedPageRank(
                        Map.of(VertexId.of(1), 1e308, VertexId.of(2), 1e308, VertexId.of(9), 1e290)));
                layph.apply(
                        UpdateBatch.builder().removeVertex(1).removeVertex(2).build());
                assertThat(rank.values()).extracting(VertexValue::value).containsExactly(0.0, 0.0);
                layph.apply(UpdateBatch.builder().addEdge(9, 3).build());
                assertThat(rank.value(9)).isCloseTo(0.15, within(1e-6));
            }
        }
    }

    @Test
    void equalArgumentsGiveEqualPrograms() {
        VertexProgram distance = Algorithms.shortestPaths(1);
        assertThat(Algorithms.reversed(Algorithms.reversed(distance))).isEqualTo(distance);
        assertThat(Algorithms.reversed(Algorithms.connectedComponents())).isEqualTo(Algorithms.connectedComponents());
        assertThat(Algorithms.nearest(SOURCES, source -> Algorithms.reversed(Algorithms.shortestPaths(source))))
                .isEqualTo(Algorithms.reversed(Algorithms.nearest(new TreeSet<>(SOURCES), Algorithms::shortestPaths)));
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        assertThatThrownBy(() -> Algorithms.nearest(List.of(), Algorithms::shortestPaths))
                .hasMessageContaining("at least one");
        assertThatThrownBy(() -> Algorithms.nearest(SOURCES, Algorithms::personalizedPageRank))
                .hasMessageContaining("minimum or maximum");
        assertThatThrownBy(() -> Algorithms.nearest(SOURCES, source -> Algorithms.shortestPaths(0)))
                .hasMessageContaining("source 2 must start");
        for (double weight : new double[] {-1, 0, Double.NaN, INFINITY}) {
            assertThatThrownBy(() -> Algorithms.personalizedPageRank(Map.of(VertexId.of(1), weight)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        try (Layph layph = Layph.builder(Graph.builder().addEdge(0, 5).build()).build()) {
            assertThatThrownBy(() -> layph.query(
                            Algorithms.nearest(SOURCES, source -> new OwnDistance(source, (double) source.number()))))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageContaining("the same for every source");
            assertThatThrownBy(layph.query(Algorithms.pageRank())::parents)
                    .isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Test
    void aSavedProgramOfTheUserDoesNotOpenTurnedRound() {
        OwnDistance own = new OwnDistance(VertexId.of(0), 1);
        try (Layph layph = Layph.builder(Graph.builder().addEdge(0, 5).build()).build()) {
            layph.query(Algorithms.reversed(own));
            layph.save(folder.resolve("state"));
        }
        assertThatThrownBy(() -> Layph.open(folder.resolve("state"), own)).hasMessageContaining("reversed OwnDistance");
    }
}

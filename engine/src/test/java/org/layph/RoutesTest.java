package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.PlainGraph.Arc;
import org.layph.graph.VertexId;
import org.layph.replication.Replication;

/** Holds routes and queries on every number of levels against a plain Dijkstra, after every batch. */
class RoutesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 14);
    private static final int BATCHES = 14;
    private static final int[] LEVELS = {0, 1, 2, 3, 5, 32};

    static List<PathKind> kinds() {
        return PathKind.ALL;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void answersAreRightAfterEveryBatch(PathKind kind) {
        Set<Integer> levelsSeen = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(1000L * seed + kind.name().hashCode());
            RandomStreets streets = new RandomStreets(random, kind.weightsToDraw());
            try (Layph layph = Layph.builder(streets.graph.toGraph())
                    .mode(seed % 7 == 6 ? Mode.FLAT : Mode.LAYERED)
                    .levels(LEVELS[seed % 7 % 6])
                    .maxSubgraphSize(2 + random.nextInt(seed % 2 == 0 ? 4 : 16))
                    .replication(seed % 5 == 4 ? Replication.NONE : Replication.COVER)
                    .threads(1 + random.nextInt(2))
                    .deferAssignment(seed % 4 == 3)
                    .build()) {
                follow(layph, kind, streets, random, levelsSeen);
            } catch (AssertionError | IllegalStateException failure) {
                throw new AssertionError("with seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
        assertThat(levelsSeen).contains(0, 1, 2, 3).anyMatch(levels -> levels > 3);
    }

    private static void follow(
            Layph layph, PathKind kind, RandomStreets streets, Random random, Set<Integer> levelsSeen) {
        long source = streets.anyVertex();
        Query query = layph.query(kind.programFrom().apply(VertexId.of(source)));
        Routes routes = layph.routes(kind.programFrom());
        for (int batch = 0; batch <= BATCHES; batch++) {
            if (batch > 0) {
                assertThat(layph.apply(streets.nextBatch()).failures()).isEmpty();
            }
            levelsSeen.add(routes.levels());
            Map<Long, List<Arc>> arcs = streets.graph.arcs().stream().collect(Collectors.groupingBy(Arc::from));
            check(routes, kind, streets.graph, random);
            Map<Long, Double> expected =
                    streets.graph.vertices.contains(source) ? kind.dijkstra(arcs, source) : Map.of();
            streets.graph.vertices.forEach(
                    vertex -> assertClose(query.value(vertex), expected.getOrDefault(vertex, kind.none())));
        }
    }

    /** Checks values, paths and a table for some random pairs. */
    static void check(Routes routes, PathKind kind, PlainGraph graph, Random random) {
        Map<Long, List<Arc>> arcs = graph.arcs().stream().collect(Collectors.groupingBy(Arc::from));
        List<Long> vertices = List.copyOf(graph.vertices);
        Supplier<Long> anyVertex = () -> vertices.get(random.nextInt(vertices.size()));
        boolean wide = random.nextBoolean();
        List<VertexId> sources =
                Stream.generate(anyVertex).limit(3).map(VertexId::of).toList();
        List<VertexId> targets = Stream.concat(
                        Stream.of(sources.get(0)),
                        Stream.generate(anyVertex).limit(wide ? 9 : 1).map(VertexId::of))
                .toList();
        double[][] table = routes.table(sources, targets);
        for (int row = 0; row < sources.size(); row++) {
            Map<Long, Double> expected = kind.dijkstra(arcs, sources.get(row).number());
            for (int column = 0; column < targets.size(); column++) {
                double value = expected.getOrDefault(targets.get(column).number(), kind.none());
                assertClose(table[row][column], value);
                assertClose(routes.value(sources.get(row), targets.get(column)), value);
                Route route = routes.route(sources.get(row), targets.get(column));
                assertClose(route.value(), value);
                if (value == kind.none()) {
                    assertThat(route.path()).isEmpty();
                } else {
                    assertThat(route.path())
                            .startsWith(sources.get(row))
                            .endsWith(targets.get(column))
                            .doesNotHaveDuplicates();
                    assertClose(valueOf(route.path(), kind, arcs), value);
                }
            }
        }
    }

    /** Fails if the path takes an edge that the graph does not have. */
    private static double valueOf(List<VertexId> path, PathKind kind, Map<Long, List<Arc>> arcs) {
        double value = kind.start();
        for (int i = 1; i < path.size(); i++) {
            double before = value;
            long to = path.get(i).number();
            value = arcs.getOrDefault(path.get(i - 1).number(), List.of()).stream()
                    .filter(arc -> arc.to() == to)
                    .mapToDouble(arc -> kind.extend().applyAsDouble(before, arc.weight()))
                    .reduce(kind::better)
                    .orElseThrow(() -> new AssertionError("no such path: " + path));
        }
        return value;
    }

    private static void assertClose(double found, double expected) {
        if (found != expected
                && !(Double.isFinite(expected) && Math.abs(found - expected) <= 1e-12 * Math.abs(expected))) {
            throw new AssertionError("expected " + expected + ", but found " + found);
        }
    }
}

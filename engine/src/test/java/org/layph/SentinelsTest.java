package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.analysis.Analysis;
import org.layph.analysis.Explanation;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Programs written as Ingress's manual writes its SSSP: seeds in the initial values, and a finite number for "no path". */
class SentinelsTest {
    private static final double[] WEIGHTS = {0, 1, 1, 2, 3};

    /** With Double.MAX_VALUE for {@code none}, this is that SSSP. */
    record Sssp(VertexId source, double none, double firstMessage) implements VertexProgram {
        static Sssp from(VertexId source) {
            return new Sssp(source, Double.MAX_VALUE, Double.MAX_VALUE);
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return firstMessage;
        }

        @Override
        public double initialValue(Vertex vertex) {
            return vertex.is(source) ? 0 : none;
        }

        @Override
        public double aggregate(double m1, double m2) {
            return m1 < m2 ? m1 : m2;
        }

        @Override
        public double update(double value, double message) {
            return aggregate(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return value + edge.weight();
        }
    }

    record Widest(double none, boolean sendsValue) implements VertexProgram {
        @Override
        public double initialMessage(Vertex vertex) {
            return none;
        }

        @Override
        public double initialValue(Vertex vertex) {
            return vertex.label() == 0 ? Double.MAX_VALUE : none;
        }

        @Override
        public double aggregate(double m1, double m2) {
            return m1 > m2 ? m1 : m2;
        }

        @Override
        public double update(double value, double message) {
            return aggregate(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return Math.min(sendsValue ? value : message, edge.weight());
        }
    }

    static Stream<Arguments> programs() {
        VertexId source = VertexId.of(0);
        double infinity = Double.POSITIVE_INFINITY;
        return Stream.of(
                Arguments.of(Sssp.from(source), "MP LAYERED"),
                Arguments.of(new Sssp(source, Integer.MAX_VALUE, Integer.MAX_VALUE), "MP LAYERED"),
                Arguments.of(new Sssp(source, 4, Double.MAX_VALUE), "MP LAYERED"),
                Arguments.of(new Sssp(source, infinity, Double.MAX_VALUE), "MP LAYERED"),
                Arguments.of(new Widest(-Double.MAX_VALUE, true), "MP LAYERED"),
                Arguments.of(new Widest(0, true), "MP LAYERED"),
                // In these two the source's value never leaves it, which a search from that value would get wrong.
                Arguments.of(new Sssp(source, infinity, infinity), "ME FLAT"),
                Arguments.of(new Widest(-Double.MAX_VALUE, false), "ME FLAT"));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void agreesWithThePlainInterpreterInEveryMode(VertexProgram program, String expected) {
        for (int seed = 0; seed < 3; seed++) {
            RandomWork work = new RandomWork(new Random(seed), WEIGHTS);
            work.graph.add(0, 1, 1);
            List<Layph> engines = Engines.inEveryMode(work.graph);
            List<Query> queries =
                    engines.stream().map(layph -> layph.query(program)).toList();
            for (int batch = 0; batch < 10; batch++) {
                UpdateBatch updates = work.nextBatch();
                engines.forEach(layph -> layph.apply(updates));
                Map<Long, Double> values = Interpreter.run(program, work.graph);
                queries.forEach(query -> Agreement.assertAgrees(query, values, 0, "with " + program));
            }
            assertThat(queries.get(0).policy() + " " + queries.get(0).mode()).isEqualTo(expected);
            engines.forEach(Layph::close);
        }
    }

    @Test
    void aVertexAtTheSentinelHasNoPathAndNoRoute() {
        Graph graph = Graph.builder()
                .addEdge(1, 2, 5)
                .addEdge(2, 3, 1)
                .addEdge(4, 3, 1)
                .addEdge(4, 5, 1)
                .build();
        try (Layph layph = Layph.builder(graph).mode(Mode.LAYERED).build()) {
            Query query = layph.query(Sssp.from(VertexId.of(1)));
            Query nearest = layph.query(Algorithms.nearest(List.of(VertexId.of(1), VertexId.of(2)), Sssp::from));
            Query reversed = layph.query(Algorithms.reversed(Sssp.from(VertexId.of(3))));
            Routes routes = layph.routes(Sssp::from);

            assertThat(query.path(3)).hasToString("[1, 2, 3]");
            assertThat(query.value(5)).isEqualTo(Double.MAX_VALUE);
            assertThat(query.path(5)).isEmpty();
            assertThat(nearest.value(3)).isEqualTo(1);
            assertThat(reversed.value(1)).isEqualTo(6);
            assertThat(List.of(nearest, reversed)).allMatch(each -> each.mode() == Mode.LAYERED);
            assertThat(routes.value(1, 3)).isEqualTo(6);
            assertThat(routes.route(1, 5)).isEqualTo(new Route(Double.MAX_VALUE, List.of()));
        }
    }

    @Test
    void aSeedThatNeverLeavesItsVertexIsExplained() {
        Explanation silent = Analysis.explain(new Sssp(VertexId.of(0), Double.MAX_VALUE, Double.POSITIVE_INFINITY));

        assertThat(silent.policy()).isEqualTo(Policy.ME);
        assertThat(silent.reason())
                .contains("make that its initial message")
                .containsPattern("Sssp\\.initialValue, line \\d+");
    }

    @Test
    void aNegativeWeightMovesASmallSentinelButNotTheLargestDouble() {
        try (Layph layph = Layph.builder(
                        Graph.builder().addVertex(0).addEdge(1, 2, -3).build())
                .build()) {
            Query largest = layph.query(Sssp.from(VertexId.of(0)));
            Query small = layph.query(new Sssp(VertexId.of(0), 1e9, 1e9));

            assertThat(largest.value(2)).isEqualTo(Double.MAX_VALUE);
            assertThat(small.value(2)).isEqualTo(1e9 - 3);
            assertThat(layph.queries()).allMatch(query -> query.policy() == Policy.MP);
        }
    }
}

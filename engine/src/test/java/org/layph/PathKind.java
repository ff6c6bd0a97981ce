package org.layph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.layph.PlainGraph.Arc;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** A path program, with its algebra written out again for a plain Dijkstra that shares no code with the product. */
record PathKind(
        String name,
        Function<VertexId, VertexProgram> programFrom,
        double start,
        double none,
        DoubleBinaryOperator extend,
        List<Double> weights) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<Double> WITH_ZERO = List.of(0.0, 0.0, 1.0, 2.0, 3.0, 7.0);

    static final List<PathKind> ALL = List.of(
            new PathKind("sssp", Algorithms::shortestPaths, 0, INFINITY, Double::sum, WITH_ZERO),
            new PathKind(
                    "sssp with fractions",
                    Algorithms::shortestPaths,
                    0,
                    INFINITY,
                    Double::sum,
                    List.of(0.1, 0.2, 0.3, 1.0, 2.5, 17.7)),
            new PathKind("bfs", Algorithms::breadthFirst, 0, INFINITY, (value, weight) -> value + 1, List.of(1.0)),
            new PathKind("sswp", Algorithms::widestPaths, INFINITY, 0, Math::min, WITH_ZERO),
            new PathKind("ssnp", Algorithms::narrowestPaths, 0, INFINITY, Math::max, WITH_ZERO),
            new PathKind(
                    "viterbi",
                    Algorithms::viterbi,
                    1,
                    0,
                    (value, weight) -> value / weight,
                    List.of(1.0, 1.1, 2.0, 3.0)),
            new PathKind(
                    "probable",
                    Algorithms::mostProbablePaths,
                    1,
                    0,
                    (value, weight) -> value * weight,
                    List.of(0.0, 0.5, 0.9, 0.95, 1.0)),
            new PathKind("reach", Algorithms::reachability, 1, 0, (value, weight) -> value, WITH_ZERO),
            new PathKind(
                    "own minimum",
                    source -> new OwnDistance(source, 0.5),
                    0,
                    INFINITY,
                    (value, weight) -> value + weight + 0.5,
                    WITH_ZERO),
            new PathKind("own maximum", Fuel::new, 100, -INFINITY, (value, weight) -> value - weight, WITH_ZERO));

    /** The most fuel that is left on arrival. */
    record Fuel(VertexId source) implements OwnPrograms.Maximum {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(source) ? 100 : -INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message - edge.weight();
        }
    }

    double[] weightsToDraw() {
        return weights.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double better(double first, double second) {
        return start < none ? Math.min(first, second) : Math.max(first, second);
    }

    /** The values of the vertices that the source reaches. */
    Map<Long, Double> dijkstra(Map<Long, List<Arc>> arcs, long source) {
        Map<Long, Double> settled = new HashMap<>();
        PriorityQueue<Map.Entry<Long, Double>> queue = new PriorityQueue<>(
                Comparator.comparingDouble(entry -> start < none ? entry.getValue() : -entry.getValue()));
        queue.add(Map.entry(source, start));
        while (!queue.isEmpty()) {
            Map.Entry<Long, Double> next = queue.remove();
            if (next.getValue() != none && settled.putIfAbsent(next.getKey(), next.getValue()) == null) {
                arcs.getOrDefault(next.getKey(), List.of())
                        .forEach(arc ->
                                queue.add(Map.entry(arc.to(), extend.applyAsDouble(next.getValue(), arc.weight()))));
            }
        }
        return settled;
    }

    @Override
    public String toString() {
        return name;
    }
}

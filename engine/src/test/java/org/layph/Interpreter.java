package org.layph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Runs a program from scratch on a list of edges, word for word as {@link VertexProgram} describes it. */
final class Interpreter {
    private Interpreter() {}

    record PlainVertex(long number) implements Vertex {
        @Override
        public VertexId id() {
            return VertexId.of(number);
        }

        @Override
        public boolean is(VertexId id) {
            return id().equals(id);
        }

        @Override
        public double label() {
            return number;
        }
    }

    record PlainEdge(PlainGraph.Arc arc, int outDegree, double outWeight) implements Edge {
        @Override
        public double weight() {
            return arc.weight();
        }

        @Override
        public Vertex sender() {
            return new PlainVertex(arc.from());
        }

        @Override
        public Vertex receiver() {
            return new PlainVertex(arc.to());
        }
    }

    static Map<Long, Double> run(VertexProgram program, PlainGraph graph) {
        double none = noMessage(program);
        Map<Long, Double> values = new HashMap<>();
        Map<Long, Double> sending = new HashMap<>();
        for (long vertex : graph.vertices) {
            double message = program.initialMessage(new PlainVertex(vertex));
            values.put(vertex, program.update(program.initialValue(new PlainVertex(vertex)), message));
            if (message != none) {
                sending.put(vertex, message);
            }
        }
        List<PlainEdge> edges = edges(graph, program.ignoresDirection());
        while (!sending.isEmpty()) {
            Map<Long, Double> received = new HashMap<>();
            for (PlainEdge edge : edges) {
                Double cause = sending.get(edge.arc().from());
                double message = cause == null
                        ? none
                        : program.generate(values.get(edge.arc().from()), cause, edge);
                if (cause != null && message != none) {
                    received.merge(edge.arc().to(), message, program::aggregate);
                }
            }
            received.entrySet().removeIf(entry -> {
                double value = program.update(values.get(entry.getKey()), entry.getValue());
                return values.put(entry.getKey(), value) == value;
            });
            sending = received;
        }
        return values;
    }

    private static double noMessage(VertexProgram program) {
        double probe = program.aggregate(2, 3) + program.aggregate(3, 2);
        if (Double.isNaN(program.noMessage()) && (probe == 4 || probe == 6)) {
            return probe == 4 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return program.noMessage();
    }

    /** In the order in which messages are folded. */
    private static List<PlainEdge> edges(PlainGraph graph, boolean bothWays) {
        List<PlainGraph.Arc> arcs = graph.arcs();
        if (bothWays && graph.directed) {
            graph.edges.forEach(arc -> arcs.add(new PlainGraph.Arc(arc.to(), arc.from(), arc.weight())));
        }
        Map<Long, Integer> degrees = new HashMap<>();
        Map<Long, Double> weights = new HashMap<>();
        for (PlainGraph.Arc arc : arcs) {
            degrees.merge(arc.from(), 1, Integer::sum);
            weights.merge(arc.from(), arc.weight(), Double::sum);
        }
        return arcs.stream()
                .sorted(Comparator.comparingLong(PlainGraph.Arc::from).thenComparingDouble(PlainGraph.Arc::weight))
                .map(arc -> new PlainEdge(arc, degrees.get(arc.from()), weights.get(arc.from())))
                .toList();
    }
}

package org.layph.core.internal.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layph.core.internal.store.EdgeListModel;
import org.layph.core.internal.store.EdgeListModel.Arc;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Runs programs exactly as their interfaces describe, on a list of edges, and remembers nothing. */
final class Interpreter {
    private record PlainVertex(VertexId id, double label) implements Vertex {
        @Override
        public boolean is(VertexId other) {
            return id.equals(other);
        }
    }

    private record PlainEdge(Vertex sender, Vertex receiver, double weight, int outDegree, double outWeight)
            implements Edge {}

    private final EdgeListModel model;
    private final Map<VertexId, Vertex> vertices = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    Interpreter(EdgeListModel model, boolean ignoreDirection, Function<VertexId, Double> labels) {
        this.model = model;
        model.vertices.forEach(id -> vertices.put(id, new PlainVertex(id, labels.apply(id))));
        List<Arc> arcs = model.arcs(ignoreDirection);
        arcs.sort(Comparator.comparing(Arc::source).thenComparingDouble(Arc::weight));
        Map<VertexId, List<Arc>> bySender = arcs.stream().collect(Collectors.groupingBy(Arc::source));
        for (Arc arc : arcs) {
            List<Arc> siblings = bySender.get(arc.source());
            double outWeight = siblings.stream().mapToDouble(Arc::weight).sum();
            edges.add(new PlainEdge(
                    vertices.get(arc.source()), vertices.get(arc.target()), arc.weight(), siblings.size(), outWeight));
        }
    }

    Map<VertexId, double[]> run(Program program) {
        return program instanceof RoundProgram rounds ? runRounds(rounds) : runUntilSettled((VertexProgram) program);
    }

    private Map<VertexId, double[]> runUntilSettled(VertexProgram program) {
        double none = program.noMessage();
        if (Double.isNaN(none) && program.aggregate(2, 3) == 2 && program.aggregate(3, 2) == 2) {
            none = Double.POSITIVE_INFINITY;
        }
        Map<VertexId, double[]> values = new HashMap<>();
        Map<VertexId, Double> sending = new HashMap<>();
        for (Vertex vertex : vertices.values()) {
            double message = program.initialMessage(vertex);
            values.put(vertex.id(), new double[] {program.update(program.initialValue(vertex), message)});
            if (message != none) {
                sending.put(vertex.id(), message);
            }
        }
        while (!sending.isEmpty()) {
            Map<VertexId, Double> received = new HashMap<>();
            for (Edge edge : edges) {
                VertexId sender = edge.sender().id();
                if (sending.containsKey(sender)) {
                    double message = program.generate(values.get(sender)[0], sending.get(sender), edge);
                    if (message != none) {
                        received.merge(edge.receiver().id(), message, program::aggregate);
                    }
                }
            }
            sending.clear();
            received.forEach((id, aggregate) -> {
                double[] value = values.get(id);
                double updated = program.update(value[0], aggregate);
                if (updated != value[0]) {
                    sending.put(id, aggregate);
                }
                value[0] = updated;
            });
        }
        return values;
    }

    private Map<VertexId, double[]> runRounds(RoundProgram program) {
        Map<VertexId, double[]> values = new HashMap<>();
        vertices.forEach((id, vertex) -> values.put(
                id,
                program.initialValue(
                        vertex, model.features.getOrDefault(id, new double[0]).clone())));
        IntStream.range(0, program.rounds()).forEach(round -> {
            values.replaceAll((id, value) -> program.prepare(round, value.clone()));
            Map<VertexId, List<double[]>> received = new HashMap<>();
            for (Edge edge : edges) {
                received.computeIfAbsent(edge.receiver().id(), unused -> new ArrayList<>())
                        .add(program.generate(
                                round, values.get(edge.sender().id()).clone(), edge));
            }
            values.replaceAll((id, value) -> {
                List<double[]> messages = received.getOrDefault(id, List.of());
                double[] aggregate =
                        messages.isEmpty() ? new double[value.length] : program.aggregateAll(round, messages);
                return program.update(round, value, aggregate, messages.size());
            });
        });
        return values;
    }
}

package org.layph.cli.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.layph.graph.VertexId;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;

/** Runs a {@link RoundProgram} from scratch as its interface describes, sharing no code with the engine. */
final class PlainRounds {
    private PlainRounds() {}

    static double[][] run(PlainGraph graph, RoundProgram program, Function<VertexId, double[]> features) {
        double[][] values = new double[graph.size()][];
        Arrays.setAll(values, index -> {
            Vertex vertex = graph.vertex(index);
            return program.initialValue(vertex, features.apply(vertex.id()).clone());
        });
        for (int round = 0; round < program.rounds(); round++) {
            run(graph, program, round, values);
        }
        return values;
    }

    private static void run(PlainGraph graph, RoundProgram program, int round, double[][] values) {
        Arrays.setAll(values, vertex -> program.prepare(round, values[vertex].clone()));
        List<List<double[]>> inboxes = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(values.length)
                .toList();
        for (int sender = 0; sender < values.length; sender++) {
            double[] value = values[sender];
            graph.forEachEdge(
                    sender,
                    (receiver, edge) -> inboxes.get(receiver)
                            .add(program.generate(round, value.clone(), edge).clone()));
        }
        Arrays.setAll(values, vertex -> {
            List<double[]> inbox = inboxes.get(vertex);
            int count = inbox.size();
            double[] aggregate = count == 0 ? new double[values[vertex].length] : program.aggregateAll(round, inbox);
            return program.update(round, values[vertex].clone(), aggregate.clone(), count);
        });
    }
}

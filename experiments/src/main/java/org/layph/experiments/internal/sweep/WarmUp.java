package org.layph.experiments.internal.sweep;

import java.util.Arrays;
import java.util.List;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.Streams;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/** Runs every algorithm on a small generated graph, so that the first trial does not time the JIT compiler. */
final class WarmUp {
    private static final int MOST_VERTICES = 20_000;

    private WarmUp() {}

    static void run(TrialInputs inputs) {
        int vertices = Math.max(2, Math.min(MOST_VERTICES, inputs.vertices()));
        Graph graph = GraphGenerator.web(vertices).weights(1, 100).build();
        List<UpdateBatch> stream = Streams.draw(UpdateGenerator.of(graph), 50, 1 + vertices / 150);
        VertexId source = graph.edgeCount() == 0
                ? VertexId.of(0)
                : Sources.draw(graph, 1, 1).get(0);
        List<VertexProgram> programs =
                Arrays.stream(Algorithm.values()).map(each -> each.from(source)).toList();
        for (Mode mode : List.of(Mode.LAYERED, Mode.FLAT)) {
            try (TimedEngine engine =
                    new TimedEngine(inputs.setup().layering().configure(Layph.builder(graph.copy())), mode, programs)) {
                engine.warmUp(stream);
            }
        }
    }
}

package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/**
 * Queries on a real graph, and a stream of updates. For SSSP on roads, each update multiplies a weight by 0.5 to 2.
 * Otherwise half of the updates insert a random edge and half delete one.
 *
 * @param batches the number of batches in one turn, or in one run of the command
 */
record Work(Inputs.Data data, Algorithm algorithm, int sources, int batchSize, int batches) {
    /** The graph, the programs and the batches of each turn. */
    record Loaded(Graph graph, List<VertexId> sources, List<VertexProgram> programs, List<List<UpdateBatch>> stream) {
        /** An engine on a copy of the graph. */
        TimedEngine timedEngine(Mode mode) {
            return new TimedEngine(Layph.builder(graph.copy()), mode, programs);
        }
    }

    Loaded load(Inputs inputs) {
        Graph graph = algorithm.fit(inputs.read(data), Inputs.SEED);
        List<VertexId> starts = Sources.draw(graph, sources, Inputs.SEED);
        return new Loaded(
                graph,
                starts,
                starts.stream().map(algorithm::from).toList(),
                inputs.stream(updates(graph), batchSize, batches));
    }

    UpdateGenerator updates(Graph graph) {
        return UpdateGenerator.of(graph).weightChanges(changesWeights() ? 1 : 0).scaleWeights(true);
    }

    private boolean changesWeights() {
        return algorithm == Algorithm.SSSP && (data == Inputs.Data.BAY || data == Inputs.Data.FLA);
    }

    /** Describes the work with its number of batches, for a row that runs them from a cold start. */
    String describeRun() {
        return String.format(Locale.ROOT, "%s, %,d of them", this, batches);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s, %s%s, batches of %,d%s",
                algorithm,
                data,
                sources > 1 ? ", " + sources + " sources" : "",
                batchSize,
                changesWeights() ? " weight changes" : "");
    }
}

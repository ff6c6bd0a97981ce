package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Contender;
import org.layph.experiments.internal.work.Sources;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/**
 * Queries on a real graph, and a stream for it. Roads get weight changes; other graphs get half random insertions and
 * half random deletions.
 */
record Work(Inputs.Data data, Algorithm algorithm, int sources, int batchSize, int batchesPerTurn) {
    /** The graph, the programs and the batches of each turn. */
    record Loaded(Graph graph, List<VertexId> sources, List<VertexProgram> programs, List<List<UpdateBatch>> stream) {
        /** An engine on a copy of the graph. */
        Contender contender(Mode mode, UnaryOperator<Layph.Builder> options) {
            return new Contender(options.apply(Layph.builder(graph.copy())), mode, programs);
        }

        Contender contender(Mode mode) {
            return contender(mode, UnaryOperator.identity());
        }
    }

    Loaded load(Inputs inputs) {
        Graph graph = algorithm.fit(inputs.read(data), Inputs.SEED);
        List<VertexId> starts = Sources.draw(graph, sources, Inputs.SEED);
        UpdateGenerator updates = UpdateGenerator.of(graph).weightChanges(changesWeights() ? 1 : 0);
        return new Loaded(
                graph,
                starts,
                starts.stream().map(algorithm::from).toList(),
                inputs.stream(updates, batchSize, batchesPerTurn));
    }

    private boolean changesWeights() {
        return algorithm == Algorithm.SSSP && (data == Inputs.Data.BAY || data == Inputs.Data.FLA);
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

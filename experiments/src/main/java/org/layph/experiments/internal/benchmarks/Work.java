package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.cli.internal.terminal.Words;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/**
 * Queries on a real graph, and a stream of updates.
 *
 * @param batches the number of batches in one turn, or in one run of the command
 * @param changesWeights whether each update multiplies a weight by 0.5 to 2; otherwise half of the updates insert a
 *     random edge and half delete one
 */
record Work(Inputs.Data data, Algorithm algorithm, int sources, int batchSize, int batches, boolean changesWeights) {
    /** The usual updates, which for SSSP on roads are weight changes. */
    Work(Inputs.Data data, Algorithm algorithm, int sources, int batchSize, int batches) {
        this(
                data,
                algorithm,
                sources,
                batchSize,
                batches,
                algorithm == Algorithm.SSSP && (data == Inputs.Data.BAY || data == Inputs.Data.FLA));
    }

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
        return UpdateGenerator.of(graph).weightChanges(changesWeights ? 1 : 0).scaleWeights(true);
    }

    Work withInsertionsAndDeletions() {
        return new Work(data, algorithm, sources, batchSize, batches, false);
    }

    /** What the manual's tables say of this work, by the heading of the column. */
    Map<String, String> conditions() {
        return Map.of(
                "Query",
                algorithm + (algorithm == Algorithm.PAGERANK ? "" : " from " + Words.count(sources, "source")),
                "Graph",
                data.described(),
                "Updates",
                changesWeights ? "weight changes" : "insertions and deletions",
                "Batch size",
                Digits.of(batchSize),
                "Tolerance",
                algorithm == Algorithm.PAGERANK ? "1e-6" : "exact");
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
                changesWeights ? " weight changes" : "");
    }
}

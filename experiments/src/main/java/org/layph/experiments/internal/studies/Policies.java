package org.layph.experiments.internal.studies;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.layph.Mode;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Comparison;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.sweep.TrialStream;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.MeasuredGcn;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.UnderPolicy;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** The memoization policies of the Ingress paper. */
final class Policies implements Experiment {
    /** The size of the excerpt that is measured. It is small because under ME, PageRank keeps kilobytes per edge. */
    private static final int MOST_EDGES = 10_000;

    private static final int BATCH_SIZE = 10;

    @Override
    public String name() {
        return "policies";
    }

    @Override
    public String method() {
        return "Time and live memory of a program under each of Ingress's memoization policies that it allows, all without layers. "
                + "MF keeps the result, MP the message that decided each value, MV each round's aggregates and ME every message. "
                + "Under MV and ME, PageRank runs to full precision and keeps hundreds of rounds, so this experiment uses only the "
                + "part of the graph nearest the source, about " + Digits.of(MOST_EDGES)
                + " edges. GCN has two layers and 16 random features.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        VertexId source = inputs.setup().source();
        return List.of(
                trial(inputs, "PageRank", Algorithms.pageRank(), Policy.MF, Policy.MV, Policy.ME),
                trial(inputs, "SSSP", Algorithms.shortestPaths(source), Policy.MP, Policy.ME),
                trial(inputs, "GCN", MeasuredGcn.gcn(inputs.setup().seed()), Policy.MV, Policy.ME));
    }

    private static Trial trial(TrialInputs inputs, String name, Program program, Policy... policies) {
        List<Side> sides = Arrays.stream(policies)
                .map(policy -> new Side(
                        Line.EMPTY.with(Column.SIDE, policy.name()),
                        Mode.FLAT,
                        UnaryOperator.identity(),
                        plain -> UnderPolicy.of(plain, policy)))
                .toList();
        return new Trial(name, () -> {
            Graph part = MeasuredGcn.withFeatures(
                    excerpt(inputs.newGraph(Algorithm.SSSP), inputs.setup().source()),
                    inputs.setup().seed());
            int batches = Math.max(2, inputs.setup().batches() / 3);
            TrialStream trialStream = new TrialStream(
                    part::copy,
                    inputs::updates,
                    BATCH_SIZE,
                    batches,
                    inputs.setup().source());
            return new Comparison(inputs, name, program, trialStream)
                    .labelled(Column.EDGES, String.valueOf(part.edgeCount()))
                    .recording(Comparison.Extra.COSTS)
                    .run(sides);
        });
    }

    /** Returns the subgraph induced by the vertices nearest the source, with about {@link #MOST_EDGES} edges. */
    private static Graph excerpt(Graph graph, VertexId source) {
        if (graph.edgeCount() <= MOST_EDGES) {
            return graph;
        }
        GraphStore store = GraphStore.of(graph);
        GraphBuilder part =
                graph.isDirected() ? Graph.builder() : Graph.builder().undirected();
        IntArrayList nearest = Sources.reached(store, store.indexOf(source), store.out());
        BitSet taken = new BitSet();
        int edges = 0;
        for (int next = 0; next < nearest.size() && edges < MOST_EDGES; next++) {
            int vertex = nearest.getInt(next);
            VertexId id = store.table().id(vertex);
            part.addVertex(id);
            for (int position = 0; graph.isDirected() && position < store.in().size(vertex); position++) {
                if (taken.get(store.in().neighbour(vertex, position))) {
                    part.addEdge(
                            store.table().id(store.in().neighbour(vertex, position)),
                            id,
                            store.in().weight(vertex, position));
                    edges++;
                }
            }
            taken.set(vertex);
            for (int position = 0; position < store.out().size(vertex); position++) {
                if (taken.get(store.out().neighbour(vertex, position))) {
                    part.addEdge(
                            id,
                            store.table().id(store.out().neighbour(vertex, position)),
                            store.out().weight(vertex, position));
                    edges++;
                }
            }
        }
        return part.build();
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> part.lines().stream()
                        .map(line -> line.text(Column.SIDE) + " takes " + line.shown(Column.MEAN_MS) + " ms and "
                                + line.shown(Column.STATE_MB) + " MB")
                        .collect(Collectors.joining(", ")));
    }

    @Override
    public List<Plot> plots(Table results) {
        return List.of(
                results.plot(Plot.Style.DOTS, "Time of a batch", Column.ALGORITHM, Column.MEAN_MS, Column.SIDE),
                results.plot(Plot.Style.DOTS, "Live memory", Column.ALGORITHM, Column.STATE_MB, Column.SIDE));
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.ALGORITHM, Column.SIDE, Column.EDGES, Column.BATCH_SIZE, Column.STATE_MB, Column.ACTIVATIONS);
    }
}

package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.GraphSeeds;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Algebra;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.Sweeps;

/** One query on the subgraphs of a part: it uploads their seeds, and assigns their values from what the hosts send. */
final class LowerQuery {
    private static final long NO_VALUES = -2;

    private final int family;
    private final Shortcuts shortcuts;
    private final Layers layers;
    private final GraphStore graph;
    private final Algebra algebra;
    private final Sweeps sweeps;
    private final GraphSeeds seeds;
    private final Optional<VertexId> reference;

    /** By subgraph, the outcome of uploading; null where there are no seeds. */
    private final double[] @Nullable [] uploaded;

    /** By subgraph and slot; a proxy's slot holds what its host sent when the subgraph was last assigned. */
    private final double[][] values;

    private final double[] sums;
    private final double[] norms;
    private final IndexSet outdated = new IndexSet();
    private final IndexSet exporting = new IndexSet();
    private double[] sent = {};
    private long stamp = NO_VALUES;
    private double staleness;
    private long activations;

    LowerQuery(int family, Shortcuts shortcuts, VertexProgram program) {
        this.family = family;
        this.shortcuts = shortcuts;
        layers = shortcuts.layers();
        graph = layers.graph();
        algebra = shortcuts.algebra();
        sweeps = shortcuts.newSweeps();
        seeds = Kernels.seeds(program, algebra.kind(), graph);
        reference = program.normalization().reference();
        int count = shortcuts.folds().size();
        uploaded = new double[count][];
        values = new double[count][];
        Arrays.fill(values, DoubleArrays.EMPTY_ARRAY);
        sums = new double[count];
        norms = new double[count];
        for (int subgraph = 0; subgraph < count; subgraph++) {
            upload(subgraph);
        }
    }

    int family() {
        return family;
    }

    Report.OfQuery describe() {
        int[] hosts = IntStream.range(0, layers.hostCount())
                .filter(host -> exportTo(host) != algebra.zero())
                .toArray();
        return report(hosts, List.of(), IntStream.range(0, graph.limit()).filter(graph::isAlive));
    }

    /** Comes after the shortcuts have followed the batch. */
    Report.OfQuery upload(GraphDelta delta, LayerChanges changes) {
        exporting.clear();
        IndexSet due = new IndexSet();
        changes.touched().forEach(subgraph -> (uploaded[subgraph] == null ? outdated : due).add(subgraph));
        for (IndexSet reseeded : List.of(delta.addedVertices(), delta.removedVertices())) {
            Arrays.stream(reseeded.toArray())
                    .filter(vertex -> !layers.isHost(vertex))
                    .forEach(vertex -> due.add(layers.subgraphOf(vertex).number()));
        }
        due.forEach(this::upload);
        return report(
                exporting.toArray(),
                changes.promotions(),
                Arrays.stream(delta.addedVertices().toArray()));
    }

    private void upload(int number) {
        Fold fold = shortcuts.folds().get(number);
        Subgraph subgraph = fold.subgraph();
        double[] messages = new double[subgraph.size()];
        double[] before = uploaded[number];
        uploaded[number] = null;
        if (seeds.fill(subgraph.vertices(), subgraph.folded(), messages)) {
            sweeps.upload(fold, messages);
            uploaded[number] = messages;
            activations += fold.uploadCost();
        }
        outdated.add(number);
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            if (messageIn(before, slot) != messageIn(uploaded[number], slot)) {
                exporting.add(subgraph.host(slot));
            }
        }
    }

    private double messageIn(double @Nullable [] messages, int slot) {
        return messages == null || slot >= messages.length ? algebra.zero() : messages[slot];
    }

    private double exportTo(int host) {
        double export = algebra.zero();
        int[] proxies = layers.proxiesOf(host);
        for (int i = 0; i < proxies.length; i += 2) {
            export = algebra.aggregate(export, messageIn(uploaded[proxies[i]], proxies[i + 1]));
        }
        return export;
    }

    private Report.OfQuery report(int[] exported, List<LayerChanges.Promotion> promotions, IntStream newVertices) {
        SeedTally tally = new SeedTally(algebra);
        newVertices.filter(vertex -> !layers.isHost(vertex)).forEach(vertex -> tally.note(seeds.of(vertex)));
        HostValues promoted = new HostValues(
                promotions.stream()
                        .mapToInt(promotion -> layers.position(promotion.vertex()))
                        .toArray(),
                promotions.stream()
                        .mapToDouble(promotion ->
                                messageIn(values[promotion.subgraph().number()], promotion.slot()))
                        .toArray());
        return new Report.OfQuery(
                HostValues.of(exported, this::exportTo), promoted, tally.least(), tally.norm(), takeActivations());
    }

    /** Assigns the subgraphs that have changed or gone stale. False, with nothing done, if it lacks the values amended. */
    boolean assign(Sent news) {
        boolean complete = news.base() == Sent.COMPLETE;
        if (!complete && stamp != news.base() && stamp != news.stamp()) {
            return false;
        }
        sent = Growth.ensure(sent, layers.hostCount(), algebra.zero());
        IndexSet suspects = new IndexSet();
        outdated.forEach(suspects::add);
        news.values().forEach((host, value) -> {
            sent[host] = value;
            int[] proxies = layers.proxiesOf(host);
            for (int i = 0; i < proxies.length; i += 2) {
                suspects.add(proxies[i]);
            }
        });
        if (news.staleness() < staleness) {
            IntStream.range(0, values.length).forEach(suspects::add);
        }
        staleness = news.staleness();
        suspects.forEach(number -> {
            Fold fold = shortcuts.folds().get(number);
            if (outdated.contains(number) || isStale(fold, values[number])) {
                assign(fold);
            }
        });
        outdated.clear();
        stamp = news.stamp();
        return true;
    }

    private boolean isStale(Fold fold, double[] assigned) {
        Subgraph subgraph = fold.subgraph();
        double error = 0;
        for (int slot = subgraph.folded(); slot < subgraph.size() && error <= staleness; slot++) {
            double now = sent[subgraph.host(slot)];
            if (now != assigned[slot]) {
                error += algebra.isSum() ? fold.gain(slot) * Math.abs(now - assigned[slot]) : Double.POSITIVE_INFINITY;
            }
        }
        return error > staleness;
    }

    private void assign(Fold fold) {
        Subgraph subgraph = fold.subgraph();
        int number = subgraph.number();
        double[] assigned = DoubleArrays.grow(values[number], subgraph.size(), 0);
        values[number] = assigned;
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            assigned[slot] = sent[subgraph.host(slot)];
        }
        sweeps.assign(fold, uploaded[number], assigned);
        activations += fold.assignCost();
        sums[number] = 0;
        norms[number] = 0;
        for (int slot = 0; slot < subgraph.folded(); slot++) {
            if (subgraph.vertex(slot) != Subgraph.VACANT && graph.isAlive(subgraph.vertex(slot))) {
                sums[number] += present(assigned[slot]);
                norms[number] += Math.abs(assigned[slot]);
            }
        }
    }

    Totals totals() {
        int vertex = reference.map(graph::indexOf).orElse(VertexTable.ABSENT);
        return new Totals(
                Arrays.stream(sums).sum(),
                Arrays.stream(norms).sum(),
                vertex == VertexTable.ABSENT || layers.isHost(vertex) ? 0 : value(vertex),
                takeActivations());
    }

    /** The raw value of an internal vertex. */
    double value(int vertex) {
        return present(values[layers.subgraphOf(vertex).number()][layers.position(vertex)]);
    }

    private double present(double stored) {
        return algebra.aggregate(stored, seeds.none());
    }

    private long takeActivations() {
        long taken = activations;
        activations = 0;
        return taken;
    }
}

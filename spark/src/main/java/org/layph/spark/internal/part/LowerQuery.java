package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.layph.shortcuts.internal.SumSweeps;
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

    /** By subgraph, the outcome of uploading; empty where there are no seeds. */
    private final double[][] uploaded;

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
        Arrays.fill(uploaded, DoubleArrays.EMPTY_ARRAY);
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
        return report(
                hosts, LayerChanges.none(), IntStream.range(0, graph.limit()).filter(graph::isAlive));
    }

    /** Comes after the shortcuts have followed the batch. */
    Report.OfQuery upload(GraphDelta delta, LayerChanges changes) {
        exporting.clear();
        IndexSet due = new IndexSet();
        shortcuts.edited().forEach(subgraph -> (uploaded[subgraph].length == 0 ? outdated : due).add(subgraph));
        for (Fold old : shortcuts.replaced()) {
            due.add(old.number());
            replaceUploaded(old, DoubleArrays.EMPTY_ARRAY);
        }
        for (IndexSet reseeded : List.of(delta.addedVertices(), delta.removedVertices())) {
            Arrays.stream(reseeded.toArray())
                    .filter(vertex -> !layers.isHost(vertex))
                    .forEach(vertex -> due.add(layers.subgraphOf(vertex)));
        }
        due.forEach(this::upload);
        return report(
                exporting.toArray(),
                changes,
                Arrays.stream(delta.addedVertices().toArray()));
    }

    private void upload(int number) {
        Fold fold = shortcuts.folds().get(number);
        double[] messages = new double[fold.size()];
        Arrays.fill(messages, algebra.zero());
        boolean seeded = seeds.fill(fold.subgraph().vertices(), fold.folded(), messages);
        if (seeded) {
            sweeps.upload(fold, messages);
            activations += fold.uploadCost();
        }
        outdated.add(number);
        replaceUploaded(fold, seeded ? messages : DoubleArrays.EMPTY_ARRAY);
    }

    private void replaceUploaded(Fold fold, double[] messages) {
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            if (messageIn(uploaded[fold.number()], slot) != messageIn(messages, slot)) {
                exporting.add(fold.host(slot));
            }
        }
        uploaded[fold.number()] = messages;
    }

    private double messageIn(double[] messages, int slot) {
        return slot < messages.length ? messages[slot] : algebra.zero();
    }

    private double exportTo(int host) {
        double export = algebra.zero();
        int[] proxies = shortcuts.proxies().of(host);
        for (int i = 0; i < proxies.length; i += 2) {
            export = algebra.aggregate(export, messageIn(uploaded[proxies[i]], proxies[i + 1]));
        }
        return export;
    }

    private Report.OfQuery report(int[] exported, LayerChanges changes, IntStream newVertices) {
        SeedTally tally = new SeedTally(algebra);
        newVertices.filter(vertex -> !layers.isHost(vertex)).forEach(vertex -> tally.note(seeds.of(vertex)));
        IntArrayList raised = new IntArrayList();
        DoubleArrayList raisedValues = new DoubleArrayList();
        for (Subgraph old : changes.replaced()) {
            for (int slot = 0; slot < old.size(); slot++) {
                if (layers.isHost(old.vertex(slot))) {
                    raised.add(layers.position(old.vertex(slot)));
                    raisedValues.add(messageIn(values[old.number()], slot));
                }
            }
        }
        HostValues promoted = new HostValues(raised.toIntArray(), raisedValues.toDoubleArray());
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
            int[] proxies = shortcuts.proxies().of(host);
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
        double error = 0;
        for (int slot = fold.folded(); slot < fold.size() && error <= staleness; slot++) {
            double now = sent[fold.host(slot)];
            if (now != assigned[slot]) {
                error += sweeps instanceof SumSweeps sum
                        ? sum.gains(fold).byProxy()[slot - fold.folded()] * Math.abs(now - assigned[slot])
                        : Double.POSITIVE_INFINITY;
            }
        }
        return error > staleness;
    }

    private void assign(Fold fold) {
        Subgraph subgraph = fold.subgraph();
        int number = subgraph.number();
        double[] assigned = DoubleArrays.grow(values[number], fold.size(), 0);
        values[number] = assigned;
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            assigned[slot] = sent[fold.host(slot)];
        }
        sweeps.assign(fold, uploaded[number], assigned);
        activations += fold.assignCost();
        sums[number] = 0;
        norms[number] = 0;
        for (int slot = 0; slot < fold.folded(); slot++) {
            if (graph.isAlive(subgraph.vertex(slot))) {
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
        return present(values[layers.subgraphOf(vertex)][layers.position(vertex)]);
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

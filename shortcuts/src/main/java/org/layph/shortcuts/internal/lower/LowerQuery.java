package org.layph.shortcuts.internal.lower;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.GraphSeeds;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.Normalization;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.Sweeps;
import org.layph.shortcuts.internal.upper.Hosts;
import org.layph.shortcuts.internal.upper.Subgraphs;

/**
 * One query's values in the subgraphs of a {@link LowerLayer}. The values depend only on each subgraph's uploaded seeds
 * and on the messages that the hosts send.
 */
public abstract sealed class LowerQuery implements Subgraphs permits LowerSums, LowerPaths {
    final Layers layers;
    final List<Fold> folds;
    final Algebra algebra;
    final GraphSeeds seeds;
    final Normalization normalization;
    final LowerValues internal;
    final boolean deferring;

    /** The subgraphs that must be assigned whatever their hosts send. */
    final IndexSet outdated = new IndexSet();

    /** The subgraphs whose seeds must be uploaded afresh. */
    final IndexSet toUpload = new IndexSet();

    /** By subgraph and slot, the result of uploading the seeds; empty for a subgraph without seeds. */
    double[][] uploaded = {};

    /** The message that each host sends into its subgraphs. */
    double[] sent = {};

    long activations;

    private final Shortcuts shortcuts;

    /** The old values of the vertices whose subgraph this batch replaced. */
    private final ValueLog moved = new ValueLog();

    private final Int2DoubleOpenHashMap inherited = new Int2DoubleOpenHashMap();
    private @Nullable Hosts hosts;

    LowerQuery(Shortcuts shortcuts, VertexProgram program, LowerLayer.Use use) {
        this.shortcuts = shortcuts;
        layers = shortcuts.layers();
        folds = shortcuts.folds();
        algebra = shortcuts.algebra();
        seeds = Kernels.seeds(program, algebra.kind(), layers.graph());
        normalization = program.normalization();
        deferring = use == LowerLayer.Use.DEFERRING;
        internal = new LowerValues(use == LowerLayer.Use.REPORTING_CHANGES);
    }

    /** Takes note of a vertex's seed: a minimum or maximum validates the seed, and a sum adds it to its totals. */
    abstract void noteSeed(double seed);

    /** Notes the seeds of all vertices, and uploads the seeds of all subgraphs. */
    abstract void uploadFromScratch();

    /** Lists, perhaps more than once, the subgraphs whose values may have to change. */
    abstract void listSuspects(IntConsumer subgraphs);

    /**
     * Returns {@link Assignment#WHOLE} if the whole subgraph must be assigned now. Otherwise updates any values that
     * need it, and returns the number of entries read. Threads may call this concurrently for different subgraphs.
     */
    abstract int review(Fold fold, Sweeps sweeps);

    /** Called, on any thread, with a subgraph's new values. */
    void assigned(Fold fold, double[] values) {}

    /** Called after a round of assignments, with the subgraphs that were reviewed. */
    abstract void reviewed(IndexSet subgraphs);

    final Hosts hosts() {
        return requireNonNull(hosts);
    }

    @Override
    public final void uploadAll(Hosts receivers) {
        hosts = receivers;
        followSubgraphs();
        followHosts();
        folds.forEach(fold -> outdated.add(fold.number()));
        uploadFromScratch();
    }

    @Override
    public final double uploadedTo(int host) {
        double total = algebra.zero();
        int[] proxies = shortcuts.proxies().of(host);
        for (int i = 0; i < proxies.length; i += 2) {
            double[] messages = uploaded[proxies[i]];
            total = proxies[i + 1] < messages.length ? algebra.aggregate(total, messages[proxies[i + 1]]) : total;
        }
        return total;
    }

    /** Makes room for the subgraphs that the layers have added. */
    void followSubgraphs() {
        int known = uploaded.length;
        int count = layers.subgraphs().size();
        if (known < count) {
            uploaded = Arrays.copyOf(uploaded, count);
            Arrays.fill(uploaded, known, count, DoubleArrays.EMPTY_ARRAY);
            internal.ensureSubgraphs(count);
        }
    }

    final void followHosts() {
        sent = Growth.ensure(sent, layers.hostCount(), algebra.zero());
    }

    /** Starts to record old values. Call it before the program runs in a batch, so a failure loses no old value. */
    final void beginBatch(LayerChanges changes) {
        moved.clear();
        activations = 0;
        internal.beginBatch();
        if (!inherited.isEmpty()) {
            inherited.clear();
        }
        if (!changes.replaced().isEmpty()) {
            followSubgraphs();
            changes.replaced().forEach(this::noteReplaced);
        }
    }

    private void noteReplaced(Subgraph old) {
        for (int slot = 0; slot < old.size(); slot++) {
            double value = internal.lastAssigned(old.number(), slot);
            moved.note(old.vertex(slot), value);
            if (layers.isHost(old.vertex(slot))) {
                inherited.put(layers.position(old.vertex(slot)), value);
            }
        }
        internal.forget(old.number());
    }

    /** Lists the subgraphs whose seeds or folds are new. Call it after the shortcuts have followed the batch. */
    final void followBatch(GraphDelta delta) {
        followHosts();
        IndexSet added = delta.addedVertices();
        for (int i = 0; i < added.size(); i++) {
            noteSeed(seeds.of(added.get(i)));
            listIfInternal(added.get(i));
        }
        for (int i = 0; i < delta.removedVertices().size(); i++) {
            listIfInternal(delta.removedVertices().get(i));
        }
        IndexSet refolded = shortcuts.refolded();
        for (int i = 0; i < refolded.size(); i++) {
            outdated.add(refolded.get(i));
            toUpload.add(refolded.get(i));
        }
    }

    /** Has the next upload read the seeds of the vertex's subgraph again, unless the vertex is a host. */
    public final void listIfInternal(int vertex) {
        if (!layers.isHost(vertex)) {
            toUpload.add(layers.subgraphOf(vertex));
        }
    }

    /** If this batch raised the host, the value that it had as an internal vertex; otherwise zero. */
    public final double inheritedValue(int host) {
        return inherited.get(host);
    }

    /** Returns the array for the subgraph's new values, with the hosts' messages already in the proxies' slots. */
    final double[] beginAssigning(Fold fold) {
        double[] values = internal.overwrite(fold);
        double zero = algebra.zero();
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            int host = fold.host(slot);
            values[slot] = host == Fold.NO_HOST ? zero : sent[host];
        }
        Arrays.fill(values, fold.size(), values.length, zero);
        return values;
    }

    final void assign(Fold fold, Sweeps sweeps) {
        double[] values = beginAssigning(fold);
        sweeps.assign(fold, uploaded[fold.number()], values);
        assigned(fold, values);
    }

    /** Assigns a deferred subgraph. Readers may be concurrent, so the method is synchronized and has its own sweeps. */
    private synchronized void assignIfDeferred(int subgraph) {
        if (internal.isDeferred(subgraph)) {
            assign(folds.get(subgraph), shortcuts.newSweeps());
        }
    }

    /** A fold's seeds by slot, with zero for its proxies; empty if it has none. */
    final double[] seedsOf(Fold fold) {
        double[] messages = new double[fold.size()];
        Arrays.fill(messages, fold.folded(), fold.size(), algebra.zero());
        return seeds.fill(fold.subgraph().vertices(), fold.folded(), messages) ? messages : DoubleArrays.EMPTY_ARRAY;
    }

    /** The raw value of an internal vertex. A deferred subgraph is assigned first. */
    public final double value(int vertex) {
        int subgraph = layers.subgraphOf(vertex);
        if (deferring) {
            assignIfDeferred(subgraph);
        }
        return algebra.aggregate(internal.of(subgraph)[layers.position(vertex)], seeds.none());
    }

    /** The value that an internal vertex was last given, without any deferred assignment; zero if it has had none. */
    public final double lastAssigned(int vertex) {
        return internal.lastAssigned(layers.subgraphOf(vertex), layers.position(vertex));
    }

    final double referenceValue() {
        int vertex = normalization.reference().map(layers.graph()::indexOf).orElse(VertexTable.ABSENT);
        return vertex == VertexTable.ABSENT || layers.isHost(vertex) ? 0 : value(vertex);
    }

    /** Whether the vertex was internal to a subgraph that this batch replaced. */
    public final boolean hasMoved(int vertex) {
        return moved.contains(vertex);
    }

    /** Visits, with its old value, at least each vertex that was internal before the batch and has changed. */
    public final void forEachOldValue(Values.OldValues visitor) {
        moved.forEach(visitor);
        internal.forEachOldValue(layers, visitor);
    }

    /** Gives a replica the changed values of all vertices that are or were internal. Those that moved are read from the whole query. */
    public final void copyChanges(Values query, ValueReplica replica) {
        internal.copyChanges(layers, replica);
        moved.forEach((vertex, old) -> replica.copy(query, layers.graph(), vertex));
    }

    /** The number of entries that uploading and assigning have read in this batch. */
    public final long activations() {
        return activations;
    }

    public long bytes() {
        return internal.bytes()
                + 8L * sent.length
                + Arrays.stream(uploaded)
                        .mapToLong(messages -> 8L * messages.length)
                        .sum();
    }
}

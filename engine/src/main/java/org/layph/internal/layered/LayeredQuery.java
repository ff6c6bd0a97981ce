package org.layph.internal.layered;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.layph.core.internal.flat.GraphSeeds;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.Sweeps;

/**
 * One query on shared shortcuts. It keeps the hosts' values, in a flat kernel that runs on the upper layer, and what
 * each subgraph's seeds amount to. The internal values are in a {@link LowerValues}, and follow from those two alone.
 */
public abstract class LayeredQuery implements Values {
    final Layers layers;
    final List<Fold> folds;
    final GraphSeeds seeds;
    final LowerValues lower;
    final boolean deferring;

    /** By subgraph, the outcome of uploading; empty where there are no seeds. */
    double[][] uploaded = {};

    /** The subgraphs that must be assigned whatever their hosts hold. */
    final IndexSet outdated = new IndexSet();

    /** The old values of the vertices that this batch moved to another layer or subgraph. */
    final ValueLog moved = new ValueLog();

    /** The kernel has no value from before this batch for the hosts from this number on. */
    int knownHosts;

    long lowerActivations;
    private final Shortcuts shortcuts;

    LayeredQuery(Shortcuts shortcuts, VertexProgram program, boolean deferring) {
        this.deferring = deferring;
        this.shortcuts = shortcuts;
        layers = shortcuts.layers();
        folds = shortcuts.folds();
        seeds = Kernels.seeds(program, shortcuts.algebra().kind(), layers.graph());
        lower = new LowerValues(!deferring);
    }

    /** What the host sends into the subgraphs where it has proxies. */
    abstract double sentBy(int host);

    abstract double hostValue(int host);

    /** The hosts whose values the batch may have changed. */
    abstract ValueLog hostLog();

    abstract void forEachOldHostValue(OldValues visitor);

    /** A stored value as readers see it. */
    abstract double present(double stored);

    /** Lists, perhaps more than once, the subgraphs whose values may have to change. */
    abstract void listSuspects(IntConsumer subgraphs);

    /**
     * Returns {@link Assignment#WHOLE} if the subgraph must be assigned now. Otherwise does whatever less is enough,
     * and returns the number of entries that this read. Threads may call it at once for different subgraphs.
     */
    abstract int review(Fold fold, Sweeps sweeps);

    /** Called, on any thread, with a subgraph's new values. */
    void assigned(Fold fold, double[] values) {}

    /** Called after a round of assignments, with the subgraphs that were reviewed. */
    void reviewed(IndexSet subgraphs) {}

    /** Makes room for the subgraphs that the layers have added. */
    void followSubgraphs() {
        int known = uploaded.length;
        int count = layers.subgraphs().size();
        if (known < count) {
            uploaded = Arrays.copyOf(uploaded, count);
            Arrays.fill(uploaded, known, count, DoubleArrays.EMPTY_ARRAY);
            lower.ensureSubgraphs(count);
        }
    }

    /** Runs before any code of the program does, so that old values are complete even if that fails. */
    final void begin(LayerChanges changes) {
        outdated.clear();
        moved.clear();
        lowerActivations = 0;
        lower.beginBatch();
        hostLog().clear();
        knownHosts = shortcuts.upper().limit();
        if (!changes.replaced().isEmpty()) {
            followSubgraphs();
            noteMoved(changes);
        }
    }

    private void noteMoved(LayerChanges changes) {
        for (Subgraph old : changes.replaced()) {
            for (int slot = 0; slot < old.size(); slot++) {
                moved.note(old.vertex(slot), present(lower.lastAssigned(old.number(), slot)));
            }
            lower.forget(old.number());
        }
        changes.lowered()
                .forEach((vertex, host) -> moved.note(vertex, present(host < knownHosts ? hostValue(host) : 0)));
    }

    /** The array to assign the subgraph into, with what the hosts send already in it. */
    final double[] beginAssigning(Fold fold) {
        double[] values = lower.overwrite(fold);
        double zero = shortcuts.algebra().zero();
        for (int slot = fold.folded(); slot < fold.size(); slot++) {
            int host = fold.host(slot);
            values[slot] = host == Fold.NO_HOST ? zero : sentBy(host);
        }
        Arrays.fill(values, fold.size(), values.length, zero);
        return values;
    }

    final void assign(Fold fold, Sweeps sweeps) {
        double[] values = beginAssigning(fold);
        sweeps.assign(fold, uploaded[fold.number()], values);
        assigned(fold, values);
    }

    /** Readers may come at once, and the workers' sweeps are not theirs to use. */
    private synchronized void catchUp(int subgraph) {
        if (lower.isDeferred(subgraph)) {
            assign(folds.get(subgraph), shortcuts.newSweeps());
        }
    }

    /** A fold's seeds by slot, with zero for its proxies; empty if it has none. */
    final double[] seedsOf(Fold fold) {
        double[] messages = new double[fold.size()];
        Arrays.fill(messages, fold.folded(), fold.size(), shortcuts.algebra().zero());
        return seeds.fill(fold.subgraph().vertices(), fold.folded(), messages) ? messages : DoubleArrays.EMPTY_ARRAY;
    }

    @Override
    public final double value(int vertex) {
        int position = layers.position(vertex);
        if (layers.isHost(vertex)) {
            return present(hostValue(position));
        }
        int subgraph = layers.subgraphOf(vertex);
        if (deferring) {
            catchUp(subgraph);
        }
        return present(lower.of(subgraph)[position]);
    }

    @Override
    public final void forEachOldValue(OldValues visitor) {
        moved.forEach(visitor);
        forEachOldHostValue((host, old) -> {
            int vertex = layers.vertexOfHost(host);
            if (host < knownHosts && vertex != Layers.NO_VERTEX && !moved.contains(vertex)) {
                visitor.visit(vertex, present(old));
            }
        });
        lower.forEachOldValue(layers, (vertex, old) -> visitor.visit(vertex, present(old)));
    }

    /** The values from before a batch that failed half way, by vertex. */
    public final double[] valuesBeforeBatch() {
        double[] values = new double[layers.graph().limit()];
        for (int vertex = 0; vertex < values.length; vertex++) {
            int position = layers.position(vertex);
            if (!layers.isHost(vertex)) {
                values[vertex] = present(lower.lastAssigned(layers.subgraphOf(vertex), position));
            } else if (position < knownHosts) {
                values[vertex] = present(hostValue(position));
            }
        }
        forEachOldValue((vertex, old) -> values[vertex] = old);
        return values;
    }

    final long lowerBytes() {
        return lower.bytes()
                + Arrays.stream(uploaded)
                        .mapToLong(messages -> 8L * messages.length)
                        .sum();
    }
}

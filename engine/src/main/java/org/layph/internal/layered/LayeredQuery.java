package org.layph.internal.layered;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.GraphSeeds;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.Sweeps;

/**
 * One query on shared shortcuts. It keeps the hosts' values, in a flat kernel that runs on the upper layer, and what each
 * subgraph's seeds amount to. The internal values are in a {@link LowerValues}, and follow from those two alone.
 */
public abstract class LayeredQuery implements Values {
    final Shortcuts shortcuts;
    final Layers layers;
    final GraphSeeds seeds;

    /** By subgraph, the outcome of uploading; null where there are no seeds. */
    double[] @Nullable [] uploaded = {};

    /** The subgraphs to upload in this batch, and then what came of each. */
    final IndexSet toUpload = new IndexSet();

    Upload[] uploads = {};

    /** The subgraphs whose seeds the batch has changed. */
    private final IndexSet reseeded = new IndexSet();

    /** The subgraphs that must be assigned whatever their hosts hold. */
    final IndexSet outdated = new IndexSet();

    /** Hosts from this number on are new in this batch. */
    int knownHosts;

    long lowerActivations;

    private final ValueLog promoted = new ValueLog();
    private final boolean deferring;
    private LowerValues lower = new LowerValues(0, false);

    LayeredQuery(Shortcuts shortcuts, VertexProgram program, boolean deferring) {
        this.deferring = deferring;
        this.shortcuts = shortcuts;
        layers = shortcuts.layers();
        seeds = Kernels.seeds(program, shortcuts.algebra().kind(), layers.graph());
    }

    /** Makes a kernel for the present upper layer, and lists the subgraphs that have seeds. */
    abstract void start(double @Nullable [] values);

    /** Reports the batch's changes to the kernel, all but those that uploading brings. */
    abstract void revise(GraphDelta delta, LayerChanges changes);

    /** Reports that a subgraph's seeds now bring a host something else. */
    abstract void exportChanged(int host, double before, double now);

    abstract void iterate();

    /** Whether the values, once assigned, are good enough; if not, {@link #iterate} goes on. */
    abstract boolean isConverged();

    /** What the host sends into the subgraphs where it has proxies. */
    abstract double sentBy(int host);

    abstract double hostValue(int host);

    /** The hosts whose values the batch may have changed. */
    abstract ValueLog hostLog();

    abstract void forEachOldHostValue(OldValues visitor);

    /** Whether a subgraph must be assigned again, given its values with what the hosts sent when it last was. */
    abstract boolean isStale(Fold fold, double[] values);

    /** A stored value as readers see it. */
    abstract double present(double stored);

    /** Whether every subgraph must be checked, and not only those of changed hosts. */
    boolean mustCheckAll() {
        return false;
    }

    /** Whether a subgraph's assignment may wait until one of its values is read; if so, the query takes it to wait. */
    boolean defer(Fold fold, double[] values) {
        return true;
    }

    /** Called, on any thread, with a subgraph's new values. */
    void assigned(Fold fold, double[] values) {}

    /** Called after a round of assignments, with the subgraphs that were looked at. */
    void checked(IndexSet subgraphs) {}

    final LowerValues lower() {
        return lower;
    }

    /** Whether the subgraph must be assigned now. If it is due but can wait, it is marked so. */
    final boolean mustAssign(Fold fold) {
        int number = fold.subgraph().number();
        double[] values = lower.of(number);
        boolean due = values.length < fold.subgraph().size()
                || lower.isWaiting(number)
                || outdated.contains(number)
                || isStale(fold, values);
        if (due && deferring && defer(fold, values)) {
            lower.markWaiting(number);
            return false;
        }
        return due;
    }

    /** The array to assign the subgraph into, with what the hosts send already in it. */
    final double[] beginAssigning(Subgraph subgraph) {
        double[] values = lower.overwrite(subgraph);
        for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
            values[slot] = sentBy(subgraph.host(slot));
        }
        return values;
    }

    final void assign(Fold fold, Sweeps sweeps) {
        double[] values = beginAssigning(fold.subgraph());
        sweeps.assign(fold, uploaded[fold.subgraph().number()], values);
        assigned(fold, values);
    }

    /** Readers may come at once, and the workers' sweeps are not theirs to use. */
    private synchronized void catchUp(int subgraph) {
        if (lower.isWaiting(subgraph)) {
            assign(shortcuts.folds().get(subgraph), shortcuts.newSweeps());
        }
    }

    final void reset(double @Nullable [] values) {
        uploaded = new double[shortcuts.folds().size()][];
        lower = new LowerValues(uploaded.length, !deferring);
        clearBatch();
        knownHosts = 0;
        start(values);
    }

    /** Runs before any code of the program does, so that old values are complete even if that fails. */
    final void begin(LayerChanges changes) {
        clearBatch();
        lower.beginBatch();
        hostLog().clear();
        knownHosts = shortcuts.upper().limit();
        for (LayerChanges.Promotion promotion : changes.promotions()) {
            promoted.note(
                    promotion.vertex(),
                    present(lower().lastAssigned(promotion.subgraph().number(), promotion.slot())));
        }
    }

    private void clearBatch() {
        toUpload.clear();
        reseeded.clear();
        outdated.clear();
        promoted.clear();
        lowerActivations = 0;
    }

    final void planUploads(GraphDelta delta, LayerChanges changes) {
        changes.touched().forEach(number -> {
            if (uploaded[number] != null) {
                toUpload.add(number);
            } else if (shortcuts.folds().get(number).hasChanged()) {
                outdated.add(number);
            }
        });
        IntConsumer reseed = vertex -> {
            if (!layers.isHost(vertex)) {
                toUpload.add(layers.subgraphOf(vertex).number());
                reseeded.add(layers.subgraphOf(vertex).number());
            }
        };
        delta.addedVertices().forEach(reseed);
        delta.removedVertices().forEach(reseed);
    }

    /** Uploads one of the listed subgraphs; threads may do so at once for different ones. */
    final void upload(int index, Sweeps sweeps) {
        int number = toUpload.get(index);
        Fold fold = shortcuts.folds().get(number);
        Subgraph subgraph = fold.subgraph();
        double[] messages = uploaded[number];
        double[] exports = messages == null
                ? DoubleArrays.EMPTY_ARRAY
                : Arrays.copyOfRange(messages, subgraph.folded(), Math.min(messages.length, subgraph.size()));
        int cost = 0;
        if (messages != null && !reseeded.contains(number)) {
            messages = withRoom(messages, subgraph);
            cost = sweeps.uploadAgain(fold, seeds, messages);
        } else {
            messages = withRoom(DoubleArrays.EMPTY_ARRAY, subgraph);
            if (seeds.fill(subgraph.vertices(), subgraph.folded(), messages)) {
                sweeps.upload(fold, messages);
                cost = fold.uploadCost();
            } else {
                messages = null;
            }
        }
        uploaded[number] = messages;
        uploads[index] = new Upload(exports, cost);
    }

    private double[] withRoom(double[] messages, Subgraph subgraph) {
        if (messages.length >= subgraph.size()) {
            return messages;
        }
        double[] longer = Arrays.copyOf(messages, subgraph.vertices().length);
        Arrays.fill(longer, messages.length, longer.length, shortcuts.algebra().zero());
        return longer;
    }

    final void finishUploads() {
        double zero = shortcuts.algebra().zero();
        for (int index = 0; index < toUpload.size(); index++) {
            int number = toUpload.get(index);
            Subgraph subgraph = layers.subgraphs().get(number);
            double[] before = uploads[index].oldExports();
            double[] now = uploaded[number];
            outdated.add(number);
            lowerActivations += uploads[index].activations();
            for (int proxy = 0; proxy < subgraph.proxies(); proxy++) {
                int slot = subgraph.folded() + proxy;
                double old = proxy < before.length ? before[proxy] : zero;
                double fresh = now == null ? zero : now[slot];
                if (old != fresh) {
                    exportChanged(subgraph.host(slot), old, fresh);
                }
            }
        }
    }

    @Override
    public final double value(int vertex) {
        int position = layers.position(vertex);
        if (layers.isHost(vertex)) {
            return present(hostValue(position));
        }
        int subgraph = layers.subgraphOf(vertex).number();
        if (deferring) {
            catchUp(subgraph);
        }
        return present(lower.of(subgraph)[position]);
    }

    @Override
    public final void forEachOldValue(OldValues visitor) {
        promoted.forEach(visitor);
        forEachOldHostValue((host, old) -> {
            if (host < knownHosts) {
                visitor.visit(layers.vertexOfHost(host), present(old));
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
                values[vertex] =
                        present(lower.lastAssigned(layers.subgraphOf(vertex).number(), position));
            } else if (position < knownHosts) {
                values[vertex] = present(hostValue(position));
            }
        }
        forEachOldValue((vertex, old) -> values[vertex] = old);
        return values;
    }

    /** What a subgraph's seeds brought each of its proxies before it was uploaded, and what that took. */
    @SuppressWarnings("ArrayRecordComponent")
    record Upload(double[] oldExports, int activations) {}

    final long lowerBytes() {
        return lower.bytes()
                + Arrays.stream(uploaded)
                        .filter(Objects::nonNull)
                        .mapToLong(messages -> 8L * messages.length)
                        .sum();
    }
}

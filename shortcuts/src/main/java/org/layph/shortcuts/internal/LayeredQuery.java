package org.layph.shortcuts.internal;

import org.layph.core.internal.flat.ValueLog;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.lower.LowerQuery;
import org.layph.shortcuts.internal.upper.UpperQuery;

/** The values of one query on a layered graph that this JVM holds: those of its hosts and those of its subgraphs. */
public final class LayeredQuery implements Values {
    final UpperQuery upper;
    final LowerQuery lower;

    private final Layers layers;
    private final IndexSet reseeded = new IndexSet();

    /** The old values of the hosts that this batch made internal, by vertex. */
    private final ValueLog lowered = new ValueLog();

    /** The hosts with this number or a higher one had no value before this batch. */
    private int knownHosts;

    LayeredQuery(Layers layers, UpperQuery upper, LowerQuery lower) {
        this.layers = layers;
        this.upper = upper;
        this.lower = lower;
    }

    /** Starts to record old values. Call it before the program runs in a batch, so a failure loses no old value. */
    void beginBatch(LayerChanges changes, int hostsBefore) {
        knownHosts = hostsBefore;
        upper.beginBatch();
        lowered.clear();
        if (!changes.replaced().isEmpty()) {
            changes.lowered()
                    .forEach((vertex, host) -> lowered.note(vertex, host < knownHosts ? upper.rawValue(host) : 0));
        }
    }

    /** Notes that the program now gives a vertex another seed, as it does on an upper level. The next batch follows that. */
    void seedChanged(int vertex) {
        reseeded.add(vertex);
    }

    /** Call it once the layers and shortcuts have followed the batch. */
    void followSeeds() {
        for (int i = 0; i < reseeded.size(); i++) {
            int vertex = reseeded.get(i);
            lower.listIfInternal(vertex);
            if (layers.isHost(vertex)) {
                upper.seedChanged(layers.position(vertex));
            }
        }
        reseeded.clear();
    }

    @Override
    public double value(int vertex) {
        return upper.present(layers.isHost(vertex) ? upper.rawValue(layers.position(vertex)) : lower.value(vertex));
    }

    @Override
    public double sum() {
        return upper.sum();
    }

    @Override
    public void forEachOldValue(OldValues visitor) {
        OldValues presenting = (vertex, old) -> visitor.visit(vertex, upper.present(old));
        lowered.forEach(presenting);
        lower.forEachOldValue(presenting);
        upper.forEachOldValue((host, old) -> {
            int vertex = layers.vertexOfHost(host);
            if (host < knownHosts && vertex != Layers.NO_VERTEX && !lower.hasMoved(vertex)) {
                presenting.visit(vertex, old);
            }
        });
    }

    @Override
    public void copyChanges(ValueReplica replica, GraphStore graph) {
        replica.bound(upper.present(Double.NEGATIVE_INFINITY), upper.present(Double.POSITIVE_INFINITY));
        upper.forEachOldValue((host, old) -> {
            int vertex = layers.vertexOfHost(host);
            if (vertex != Layers.NO_VERTEX) {
                replica.copyHost(host, vertex, upper.rawValue(host));
            }
        });
        lower.copyChanges(this, replica);
        lowered.forEach((vertex, old) -> replica.copy(this, graph, vertex));
    }

    /** Returns the values by vertex from before the current batch, for use when that batch has failed half way. */
    public double[] valuesBeforeBatch() {
        double[] values = new double[layers.graph().limit()];
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (!layers.isHost(vertex)) {
                values[vertex] = upper.present(lower.lastAssigned(vertex));
            } else if (layers.position(vertex) < knownHosts) {
                values[vertex] = upper.value(layers.position(vertex));
            }
        }
        forEachOldValue((vertex, old) -> values[vertex] = old);
        return values;
    }

    @Override
    public Effort effort() {
        return upper.effort().plus(new Effort(lower.activations(), 0));
    }

    @Override
    public long bytes() {
        return upper.bytes() + lower.bytes();
    }
}

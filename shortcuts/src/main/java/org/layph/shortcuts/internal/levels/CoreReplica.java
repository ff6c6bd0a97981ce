package org.layph.shortcuts.internal.levels;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.program.Vertex;
import org.layph.shortcuts.internal.elimination.UpperLists;

/** A copy of the arcs of an upper layer, which takes over the lists that a batch has changed. */
final class CoreReplica implements Topology {
    private final UpperLists original;
    private final Adjacency[] forward = {new Adjacency(0, true, Adjacency.PAGE_SIZE)};
    private final Adjacency[] backward = {new Adjacency(0, true, Adjacency.PAGE_SIZE)};
    private final IndexSet senders = new IndexSet();
    private final IndexSet receivers = new IndexSet();
    private int limit;

    CoreReplica(UpperLists original) {
        this.original = original;
        copyListed();
    }

    void follow() {
        EdgeChanges changes = original.changes();
        for (int change = 0; change < changes.size(); change++) {
            senders.add(changes.sender(change));
            receivers.add(changes.receiver(change));
        }
        copyListed();
    }

    private void copyListed() {
        for (; limit < original.limit(); limit++) {
            senders.add(limit);
            receivers.add(limit);
        }
        copy(senders, original.forward()[0], forward[0]);
        copy(receivers, original.backward()[0], backward[0]);
    }

    private void copy(IndexSet hosts, Adjacency from, Adjacency to) {
        to.ensureVertices(limit);
        hosts.forEach(host -> {
            to.truncate(host, 0);
            for (int i = 0; i < from.size(host); i++) {
                to.append(host, from.neighbour(host, i), from.weight(host, i));
            }
        });
        hosts.clear();
    }

    @Override
    public int limit() {
        return limit;
    }

    @Override
    public Adjacency[] forward() {
        return forward;
    }

    @Override
    public Adjacency[] backward() {
        return backward;
    }

    @Override
    public Vertex vertex(int host) {
        throw new UnsupportedOperationException("a search of the core reads no vertices");
    }

    @Override
    public double outWeight(int host) {
        return 1;
    }
}

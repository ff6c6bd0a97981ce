package org.layph.shortcuts.internal.elimination;

import java.util.List;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The upper layer of a minimum or maximum. Each edge, and each shortcut whose weight is not the algebra's zero, has its
 * own arc. The arc is in its sender's list and, for trimming, in its receiver's list.
 */
final class PathUpperLists extends UpperLists {
    private final Algebra algebra;
    private final double zero;
    private final SlotLists out;
    private final SlotLists in;
    private final Adjacency[] forward;
    private final Adjacency[] backward;
    private boolean reporting;

    PathUpperLists(Layers layers, GraphView view, EdgeWeights edgeWeights, Algebra algebra, List<Fold> folds) {
        super(layers, view, edgeWeights);
        this.algebra = algebra;
        zero = algebra.zero();
        int[] outRoom = new int[layers.hostCount()];
        int[] inRoom = new int[layers.hostCount()];
        for (int host = 0; host < outRoom.length; host++) {
            int sender = host;
            forEachEdgeFrom(sender, (receiver, weight) -> {
                outRoom[sender]++;
                inRoom[receiver]++;
            });
        }
        for (Fold fold : folds) {
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                outRoom[fold.host(slot)] += fold.out.shortcuts().length(slot);
                inRoom[fold.host(slot)] += fold.in.shortcuts().length(slot);
            }
        }
        out = new SlotLists(outRoom, zero);
        in = new SlotLists(inRoom, zero);
        forward = new Adjacency[] {out.lists()};
        backward = new Adjacency[] {in.lists()};
        followHosts();
        for (int host = 0; host < hosts; host++) {
            int sender = host;
            forEachEdgeFrom(sender, (receiver, weight) -> changeEdge(sender, receiver, weight, true));
        }
        folds.forEach(this::link);
        reporting = true;
    }

    @Override
    public Algebra algebra() {
        return algebra;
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
    public double outWeight(int host) {
        return 1;
    }

    @Override
    long bytes() {
        return out.bytes() + in.bytes();
    }

    @Override
    void followHosts() {
        hosts = layers.hostCount();
        out.ensureHosts(hosts);
        in.ensureHosts(hosts);
    }

    @Override
    void changeEdge(int sender, int receiver, double weight, boolean added) {
        if (!added) {
            out.removeEdge(sender, receiver, weight);
            in.removeEdge(receiver, sender, weight);
            report(sender, receiver, weight, EdgeChanges.NO_EDGE);
            return;
        }
        out.addEdge(sender, receiver, weight);
        in.addEdge(receiver, sender, weight);
        // An edge of a host that this batch lowers is about to be removed again, so queries are not told of the edge.
        if (layers.vertexOfHost(sender) == Layers.NO_VERTEX || layers.vertexOfHost(receiver) == Layers.NO_VERTEX) {
            edges++;
        } else {
            report(sender, receiver, EdgeChanges.NO_EDGE, weight);
        }
    }

    @Override
    void link(Fold fold) {
        SparseRows from = fold.out.shortcuts();
        SparseRows to = fold.in.shortcuts();
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            int host = fold.host(slot);
            for (int entry = from.start(slot); entry < from.end(slot); entry++) {
                if (from.weight(entry) != zero) {
                    int receiver = fold.host(from.columns[entry]);
                    from.links[entry] = out.addShortcut(host, receiver, from.weight(entry));
                    report(host, receiver, EdgeChanges.NO_EDGE, from.weight(entry));
                }
            }
            for (int entry = to.start(slot); entry < to.end(slot); entry++) {
                if (to.weight(entry) != zero) {
                    to.links[entry] = in.addShortcut(host, fold.host(to.columns[entry]), to.weight(entry));
                }
            }
        }
    }

    @Override
    void unlink(Fold fold) {
        SparseRows from = fold.out.shortcuts();
        SparseRows to = fold.in.shortcuts();
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            int host = fold.host(slot);
            for (int entry = from.start(slot); entry < from.end(slot); entry++) {
                if (from.links[entry] != SparseRows.UNLINKED) {
                    out.removeShortcut(host, from.links[entry]);
                    report(host, fold.host(from.columns[entry]), from.weight(entry), EdgeChanges.NO_EDGE);
                }
            }
            for (int entry = to.start(slot); entry < to.end(slot); entry++) {
                if (to.links[entry] != SparseRows.UNLINKED) {
                    in.removeShortcut(host, to.links[entry]);
                }
            }
        }
    }

    /** Updates the arc of a shortcut whose weight in the fold has changed from {@code oldWeight}. */
    void follow(Fold fold, int senderSlot, int receiverSlot, double oldWeight) {
        SparseRows from = fold.out.shortcuts();
        SparseRows to = fold.in.shortcuts();
        int outEntry = from.find(senderSlot, receiverSlot);
        int inEntry = to.find(receiverSlot, senderSlot);
        int sender = fold.host(senderSlot);
        int receiver = fold.host(receiverSlot);
        double weight = from.weight(outEntry);
        if (oldWeight == zero) {
            from.links[outEntry] = out.addShortcut(sender, receiver, weight);
            to.links[inEntry] = in.addShortcut(receiver, sender, weight);
        } else if (weight == zero) {
            out.removeShortcut(sender, from.links[outEntry]);
            in.removeShortcut(receiver, to.links[inEntry]);
            from.links[outEntry] = SparseRows.UNLINKED;
            to.links[inEntry] = SparseRows.UNLINKED;
        } else {
            out.reweigh(sender, from.links[outEntry], weight);
            in.reweigh(receiver, to.links[inEntry], weight);
        }
        report(
                sender,
                receiver,
                oldWeight == zero ? EdgeChanges.NO_EDGE : oldWeight,
                weight == zero ? EdgeChanges.NO_EDGE : weight);
    }

    private void report(int sender, int receiver, double oldWeight, double newWeight) {
        edges += (Double.isNaN(newWeight) ? 0 : 1) - (Double.isNaN(oldWeight) ? 0 : 1);
        if (reporting) {
            changes.add(sender, receiver, oldWeight, newWeight);
        }
    }
}

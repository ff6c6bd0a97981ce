package org.layph.shortcuts.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.Vertex;

/**
 * The graph that a batch iterates on: the hosts, the edges between them, and each subgraph's shortcuts, weighted in one
 * algebra. In-lists are kept only for a minimum or maximum, whose trimming reads them.
 */
public final class UpperLayer implements Topology {
    private final Layers layers;
    private final GraphView view;
    private final EdgeWeights edgeWeights;
    private final SlotLists out;
    private final @Nullable SlotLists in;
    private final Adjacency[] forward;
    private final Adjacency[] backward;
    private final IndexSet rescaled = new IndexSet();
    private final ParallelShortcuts parallel = new ParallelShortcuts();
    private final boolean sum;
    private double[] factors = {};
    private double[] oldFactors = {};
    private double[] loops = {};
    private int hosts;
    private long edges;

    UpperLayer(Layers layers, GraphView view, Algebra algebra, EdgeWeights edgeWeights, List<Fold> folds) {
        this.layers = layers;
        this.view = view;
        this.edgeWeights = edgeWeights;
        sum = algebra.isSum();
        int[] outRoom = new int[layers.hostCount()];
        int[] inRoom = new int[layers.hostCount()];
        forEachEdgeBetweenHosts((sender, receiver, weight) -> {
            outRoom[sender]++;
            inRoom[receiver]++;
        });
        forEachExit(folds, (subgraph, receiver, exit) -> Arrays.fill(exit.outSlots(), Exit.UNLINKED));
        if (sum) {
            parallel.form(layers, folds, outRoom);
        }
        forEachExit(folds, (subgraph, receiver, exit) -> {
            for (int i = 0; i < exit.from().length; i++) {
                outRoom[subgraph.host(exit.from()[i])] += exit.outSlots()[i] == Exit.UNLINKED ? 1 : 0;
            }
            inRoom[receiver] += exit.from().length;
        });
        out = new SlotLists(outRoom, algebra.zero());
        in = sum ? null : new SlotLists(inRoom, algebra.zero());
        forward = new Adjacency[] {out.lists()};
        backward = in == null ? new Adjacency[0] : new Adjacency[] {in.lists()};
        followHosts();
        forEachEdgeBetweenHosts(
                (sender, receiver, weight) -> addEdge(sender, receiver, weigh(sender, receiver, weight)));
        edges += parallel.place(out);
        forEachExit(folds, (subgraph, receiver, exit) -> link(subgraph, receiver, exit, null));
        for (int host = 0; sum && host < hosts; host++) {
            for (int i = 0; i < out.lists().size(host); i++) {
                loops[host] +=
                        out.lists().neighbour(host, i) == host ? out.lists().weight(host, i) : 0;
            }
        }
    }

    @Override
    public int limit() {
        return hosts;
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
        return view.vertex(layers.vertexOfHost(host));
    }

    /** For a sum, the factor that the host's degree in the graph puts on all that it sends. */
    @Override
    public double outWeight(int host) {
        return factors[host];
    }

    /** The factor before the last batch. */
    public double oldFactor(int host) {
        return oldFactors[host];
    }

    /** The hosts whose factor the last batch changed. */
    public IndexSet rescaled() {
        return rescaled;
    }

    /** For a sum, the share of what the host sends that comes straight back. */
    public double returning(int host) {
        return loops[host] * factors[host];
    }

    /** Edges and shortcuts, without freed slots. */
    public long edges() {
        return edges;
    }

    long bytes() {
        return out.bytes() + parallel.bytes() + (in == null ? 0 : in.bytes()) + 24L * factors.length;
    }

    /** Takes in the hosts that the layers have added. */
    void followHosts() {
        int count = layers.hostCount();
        out.ensureHosts(count);
        if (in != null) {
            in.ensureHosts(count);
        }
        factors = Growth.ensure(factors, count, 0);
        oldFactors = Growth.ensure(oldFactors, count, 0);
        loops = Growth.ensure(loops, count, 0);
        rescaled.forEach(host -> oldFactors[host] = factors[host]);
        rescaled.clear();
        for (; hosts < count; hosts++) {
            factors[hosts] = edgeWeights.senderFactor(layers.vertexOfHost(hosts));
            oldFactors[hosts] = factors[hosts];
        }
    }

    void rescale(int host) {
        factors[host] = edgeWeights.senderFactor(layers.vertexOfHost(host));
        if (factors[host] != oldFactors[host]) {
            rescaled.add(host);
        }
    }

    /** Adds or removes an edge of the graph, and reports that in the algebra's weights. */
    void changeEdge(int sender, int receiver, double graphWeight, boolean added, EdgeChanges report) {
        double weight = weigh(sender, receiver, graphWeight);
        if (added) {
            addEdge(sender, receiver, weight);
            report.add(sender, receiver, EdgeChanges.NO_EDGE, weight);
            return;
        }
        out.removeEdge(sender, receiver, weight);
        if (in != null) {
            in.removeEdge(receiver, sender, weight);
        }
        edges--;
        report.add(sender, receiver, weight, EdgeChanges.NO_EDGE);
    }

    void followLoops(EdgeChanges changes) {
        for (int change = 0; sum && change < changes.size(); change++) {
            if (changes.sender(change) == changes.receiver(change)) {
                loops[changes.sender(change)] += changes.gain(change);
            }
        }
    }

    /** Gives a slot to each of the exit's shortcuts that has none. */
    void link(Subgraph subgraph, int receiver, Exit exit, @Nullable EdgeChanges report) {
        for (int i = 0; i < exit.from().length; i++) {
            if (exit.outSlots()[i] == Exit.UNLINKED) {
                int sender = subgraph.host(exit.from()[i]);
                exit.outSlots()[i] = out.addShortcut(sender, receiver, exit.weights()[i]);
                if (in != null) {
                    exit.inSlots()[i] = in.addShortcut(receiver, sender, exit.weights()[i]);
                }
                edges++;
                if (report != null) {
                    report.add(sender, receiver, EdgeChanges.NO_EDGE, exit.weights()[i]);
                }
            }
        }
    }

    /** Frees the slot of each of the exit's shortcuts that has one. */
    void unlink(Subgraph subgraph, int receiver, Exit exit, EdgeChanges report) {
        for (int i = 0; i < exit.from().length; i++) {
            if (exit.outSlots()[i] != Exit.UNLINKED) {
                int sender = subgraph.host(exit.from()[i]);
                if (ParallelShortcuts.isMember(exit.outSlots()[i])) {
                    parallel.reweigh(exit.outSlots()[i], 0);
                    parallel.noteChanged(exit.outSlots()[i]);
                } else {
                    out.removeShortcut(sender, exit.outSlots()[i]);
                }
                if (in != null) {
                    in.removeShortcut(receiver, exit.inSlots()[i]);
                }
                edges--;
                report.add(sender, receiver, exit.weights()[i], EdgeChanges.NO_EDGE);
            }
        }
    }

    /** Ends a batch's changes, given the members of groups that one thread has reweighed. */
    void sumGroups(IntArrayList members) {
        for (int i = 0; i < members.size(); i++) {
            parallel.noteChanged(members.getInt(i));
        }
        parallel.flush(out);
    }

    /** Threads may do so at once, each with its own list for {@link #sumGroups}. */
    void reweigh(int sender, int receiver, Exit exit, int index, IntArrayList members) {
        if (ParallelShortcuts.isMember(exit.outSlots()[index])) {
            parallel.reweigh(exit.outSlots()[index], exit.weights()[index]);
            members.add(exit.outSlots()[index]);
            return;
        }
        out.reweigh(sender, exit.outSlots()[index], exit.weights()[index]);
        if (in != null) {
            in.reweigh(receiver, exit.inSlots()[index], exit.weights()[index]);
        }
    }

    private void addEdge(int sender, int receiver, double weight) {
        out.addEdge(sender, receiver, weight);
        if (in != null) {
            in.addEdge(receiver, sender, weight);
        }
        edges++;
    }

    private double weigh(int sender, int receiver, double graphWeight) {
        return edgeWeights.of(layers.vertexOfHost(sender), layers.vertexOfHost(receiver), graphWeight);
    }

    private void forEachEdgeBetweenHosts(EdgeAction action) {
        for (int host = 0; host < layers.hostCount(); host++) {
            int vertex = layers.vertexOfHost(host);
            for (Adjacency lists : view.forward()) {
                for (int i = 0; i < lists.size(vertex); i++) {
                    if (layers.isHost(lists.neighbour(vertex, i))) {
                        action.accept(host, layers.position(lists.neighbour(vertex, i)), lists.weight(vertex, i));
                    }
                }
            }
        }
    }

    private static void forEachExit(List<Fold> folds, ExitAction action) {
        for (Fold fold : folds) {
            for (int proxy = 0; proxy < fold.exits.length; proxy++) {
                action.accept(fold.subgraph, fold.subgraph.host(fold.subgraph.folded() + proxy), fold.exits[proxy]);
            }
        }
    }

    private interface EdgeAction {
        void accept(int sender, int receiver, double weight);
    }

    private interface ExitAction {
        void accept(Subgraph subgraph, int receiver, Exit exit);
    }
}

package org.layph.shortcuts.internal.elimination;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.upper.SumUpperLayer;

/**
 * The upper layer of a sum. All edges and shortcuts from one host to another share one arc, so that an iteration reads
 * one weight. A changed shortcut adds its difference to that arc. After any other change the host's arcs are summed
 * afresh.
 */
public final class SumUpperLists extends UpperLists implements SumUpperLayer {
    private static final int NO_ARC = -1;

    private final List<Fold> folds;
    private final Proxies proxies;
    private final TransferBound bound;
    private final Adjacency[] forward;
    private final Adjacency lists;
    private final double idleFactor;
    private final IndexSet outdated = new IndexSet();
    private final IndexSet rescaled = new IndexSet();
    private final IndexSet changedSenders = new IndexSet();
    private double[] factors = {};
    private double[] oldFactors = {};

    /** By host, the position of its self-loop, and the number of edges and shortcuts that its arcs combine. */
    private int[] loopArcs = {};

    private int[] members = {};

    /** The adjacency list under construction. {@code arcOf} gives each receiver's position in the list. */
    private int[] receivers = {};

    private double[] weights = {};
    private int[] arcOf = {};
    private int length;
    private int gathered;

    SumUpperLists(
            Layers layers,
            GraphView view,
            EdgeWeights edgeWeights,
            boolean readsDegree,
            List<Fold> folds,
            Proxies proxies,
            TransferBound bound) {
        super(layers, view, edgeWeights);
        this.bound = bound;
        this.folds = folds;
        this.proxies = proxies;
        idleFactor = readsDegree ? 0 : 1;
        int count = layers.hostCount();
        arcOf = Growth.ensure(arcOf, count, NO_ARC);
        int[] room = new int[count];
        for (int host = 0; host < count; host++) {
            gather(host);
            room[host] = length + length / 32;
        }
        lists = Adjacency.withRoom(room, count, true, Adjacency.PAGE_SIZE);
        forward = new Adjacency[] {lists};
        followHosts();
        for (int host = 0; host < count; host++) {
            startHost(host);
            sumAfresh(host);
        }
    }

    @Override
    public Algebra algebra() {
        return Algebra.SUM_TIMES;
    }

    @Override
    public TransferBound bound() {
        return bound;
    }

    @Override
    public Adjacency[] forward() {
        return forward;
    }

    @Override
    public Adjacency[] backward() {
        throw new UnsupportedOperationException("a sum never reads edges backwards");
    }

    @Override
    public double outWeight(int host) {
        return factors[host];
    }

    /** The host's factor before this batch, or its present factor if the batch raised the host. */
    @Override
    public double oldFactor(int host) {
        return oldFactors[host];
    }

    @Override
    public IndexSet rescaled() {
        return rescaled;
    }

    /** The hosts whose arcs this batch changed. */
    @Override
    public IndexSet changedSenders() {
        return changedSenders;
    }

    @Override
    public double returning(int host) {
        return loopArcs[host] == NO_ARC ? 0 : lists.weight(host, loopArcs[host]) * factors[host];
    }

    @Override
    long bytes() {
        return lists.bytes() + 40L * factors.length;
    }

    void beginBatch() {
        changes.clear();
        changedSenders.clear();
        for (int i = 0; i < rescaled.size(); i++) {
            oldFactors[rescaled.get(i)] = factors[rescaled.get(i)];
        }
        rescaled.clear();
    }

    @Override
    void followHosts() {
        hosts = layers.hostCount();
        lists.ensureVertices(hosts);
        factors = Growth.ensure(factors, hosts, idleFactor);
        oldFactors = Growth.ensure(oldFactors, hosts, idleFactor);
        loopArcs = Growth.ensure(loopArcs, hosts, NO_ARC);
        members = Growth.ensure(members, hosts, 0);
        arcOf = Growth.ensure(arcOf, hosts, NO_ARC);
    }

    /** Sets both the old and the present factor of a host that has sent nothing yet. */
    void startHost(int host) {
        factors[host] = factorOf(host);
        oldFactors[host] = factors[host];
    }

    /** Computes the host's factor again, and returns whether that newly lists the host as rescaled. */
    boolean rescale(int host) {
        factors[host] = factorOf(host);
        return factors[host] != oldFactors[host] && rescaled.add(host);
    }

    private double factorOf(int host) {
        int vertex = layers.vertexOfHost(host);
        return vertex == Layers.NO_VERTEX ? idleFactor : edgeWeights.senderFactor(vertex);
    }

    @Override
    void changeEdge(int sender, int receiver, double weight, boolean added) {
        changes.add(sender, receiver, added ? EdgeChanges.NO_EDGE : weight, added ? weight : EdgeChanges.NO_EDGE);
        outdate(sender);
    }

    @Override
    void link(Fold fold) {
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            if (fold.out.shortcuts().length(slot) > 0) {
                outdate(fold.host(slot));
            }
        }
    }

    @Override
    void unlink(Fold fold) {
        link(fold);
    }

    /** Has {@link #finishBatch} sum the host's arcs afresh. */
    void outdate(int host) {
        outdated.add(host);
    }

    /** Adds differences to some of a host's arcs. Threads may call this concurrently for different hosts. */
    void add(int host, int[] arcs, double[] differences, int from, int to) {
        double[] page = requireNonNull(lists.weights(host));
        int start = lists.start(host);
        for (int i = from; i < to; i++) {
            page[start + arcs[i]] = RankOneUpdate.plus(page[start + arcs[i]], differences[i]);
        }
    }

    void finishBatch() {
        for (int i = 0; i < outdated.size(); i++) {
            sumAfresh(outdated.get(i));
            changedSenders.add(outdated.get(i));
        }
        outdated.clear();
    }

    private void sumAfresh(int host) {
        gather(host);
        edges += gathered - members[host];
        members[host] = gathered;
        loopArcs[host] = NO_ARC;
        lists.truncate(host, Math.min(length, lists.size(host)));
        while (lists.size(host) < length) {
            lists.append(host, host, 0);
        }
        System.arraycopy(receivers, 0, lists.neighbours(host), lists.start(host), length);
        System.arraycopy(weights, 0, requireNonNull(lists.weights(host)), lists.start(host), length);
        for (int arc = 0; arc < length; arc++) {
            if (receivers[arc] == host) {
                loopArcs[host] = arc;
            }
        }
    }

    /** Builds the host's list from its edges and shortcuts, and links each shortcut to its arc. */
    private void gather(int host) {
        length = 0;
        gathered = 0;
        forEachEdgeFrom(host, this::gather);
        int[] own = proxies.of(host);
        for (int i = 0; i < own.length; i += 2) {
            gather(folds.get(own[i]), own[i + 1]);
        }
        for (int arc = 0; arc < length; arc++) {
            arcOf[receivers[arc]] = NO_ARC;
        }
    }

    private void gather(Fold fold, int slot) {
        SparseRows shortcuts = fold.out.shortcuts();
        int end = shortcuts.end(slot);
        for (int entry = shortcuts.start(slot); entry < end; entry++) {
            shortcuts.links[entry] = gather(fold.host(shortcuts.columns[entry]), shortcuts.weights[entry]);
        }
    }

    private int gather(int receiver, double weight) {
        gathered++;
        int arc = arcOf[receiver];
        if (arc != NO_ARC) {
            weights[arc] += weight;
            return arc;
        }
        if (length == receivers.length) {
            receivers = IntArrays.grow(receivers, length + 1);
            weights = DoubleArrays.ensureCapacity(weights, receivers.length);
        }
        receivers[length] = receiver;
        weights[length] = weight;
        arcOf[receiver] = length;
        return length++;
    }
}

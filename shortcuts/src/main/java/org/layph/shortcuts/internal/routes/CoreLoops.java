package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.EdgeWeights;

/** The loops of {@link CoreSearch}. The class is copied for each kind of program. */
final class CoreLoops extends CoreSearch {
    private static final int FORWARD = 0;
    private static final int BACKWARD = 1;

    /** A side gives up its turn among equal keys once it has read this many times the other's edges, or few paths would take a whole traversal. */
    private static final int MOST_LEAD = 4;

    private static final int LEAST_TURN = 256;

    private final Algebra algebra;
    private final EdgeWeights edgeWeights;
    private final double zero;

    /** Turns a weight into a key, for which less is better, and back. */
    private final double sign;

    private final VertexQueue[] queues = {new VertexQueue(), new VertexQueue()};
    private final long[] edgesRead = new long[2];

    /** These two are indexed by twice the vertex plus the side, so that both sides share a cache line. */
    private double[] weights = {};

    private int[] parents = {};

    /** The indexes of all weights that are not zero. */
    private final IntArrayList touched = new IntArrayList();

    private boolean keepsParents;

    /** The weight that all edges share, or NaN. */
    private double sharedWeight;

    CoreLoops(Algebra algebra, EdgeWeights edgeWeights) {
        this.algebra = algebra;
        this.edgeWeights = edgeWeights;
        zero = algebra.zero();
        sign = algebra.kind() == Aggregate.MIN ? 1 : -1;
    }

    @Override
    void meet(Topology topology, SearchFront ends, double bound, boolean withParents) {
        begin(topology, ends, bound, withParents);
        while (canImprove()) {
            int side = queues[FORWARD].size() <= queues[BACKWARD].size() ? FORWARD : BACKWARD;
            side = hasLead(side) && queues[side].leastKey() == queues[1 - side].leastKey() ? 1 - side : side;
            takeTurn(side, side == FORWARD ? topology.forward() : topology.backward());
        }
        steps += edgesRead[FORWARD] + edgesRead[BACKWARD];
    }

    /** Whether a path on which the sides have not met could be the best. If all edges weigh the same, it has one edge that neither side has read. */
    private boolean canImprove() {
        if (queues[FORWARD].size() == 0 || queues[BACKWARD].size() == 0) {
            return false;
        }
        double bound = algebra.times(sign * queues[FORWARD].leastKey(), sign * queues[BACKWARD].leastKey());
        return algebra.improves(Double.isNaN(sharedWeight) ? bound : algebra.times(bound, sharedWeight), best);
    }

    private boolean hasLead(int side) {
        return edgesRead[side] > MOST_LEAD * edgesRead[1 - side] + LEAST_TURN;
    }

    /** Settles the vertices with the side's least key, since only finishing them tightens the bound. */
    private void takeTurn(int side, Adjacency[] lists) {
        VertexQueue queue = queues[side];
        double key = queue.leastKey();
        double known = best;
        boolean tied = key == queues[1 - side].leastKey();
        do {
            settle(queue.pop(), sign * key, side, lists);
        } while (queue.size() > 0 && queue.leastKey() == key && best == known && !(tied && hasLead(side)));
    }

    @Override
    void reach(Topology topology, SearchFront ends, boolean forward, IndexSet wanted) {
        begin(topology, ends, zero, false);
        int side = forward ? FORWARD : BACKWARD;
        Adjacency[] lists = forward ? topology.forward() : topology.backward();
        for (int left = wanted.size(); left > 0 && queues[side].size() > 0; ) {
            double weight = sign * queues[side].leastKey();
            int vertex = queues[side].pop();
            left -= settle(vertex, weight, side, lists) && wanted.contains(vertex) ? 1 : 0;
        }
    }

    private void begin(Topology topology, SearchFront ends, double bound, boolean withParents) {
        for (int i = 0; i < touched.size(); i++) {
            weights[touched.getInt(i)] = zero;
        }
        touched.clear();
        if (weights.length < 2 * topology.limit()) {
            weights = new double[2 * Growth.capacity(weights.length / 2, topology.limit())];
            Arrays.fill(weights, zero);
        }
        parents = withParents ? IntArrays.ensureCapacity(parents, weights.length) : parents;
        keepsParents = withParents;
        best = bound;
        meeting = NONE;
        sharedWeight = topology.arcs() > 0 && edgeWeights.isUniform(topology.forward()[0].isWeighted())
                ? edgeWeights.of(0, 0, 1)
                : Double.NaN;
        for (int side = FORWARD; side <= BACKWARD; side++) {
            queues[side].clear();
            edgesRead[side] = 0;
            for (int i = 0; i < ends.size; i++) {
                offer(ends.vertices[i], ends.weight(i, side == FORWARD), side, NONE);
            }
        }
    }

    /** Relaxes the vertex's edges and returns true, unless the vertex has got a better weight since it was queued. */
    private boolean settle(int vertex, double weight, int side, Adjacency[] all) {
        if (weights[2 * vertex + side] != weight) {
            return false;
        }
        for (Adjacency lists : all) {
            Page page = lists.page(vertex);
            int[] neighbours = page.neighbours();
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                int other = neighbours[i];
                double edge = !Double.isNaN(sharedWeight)
                        ? sharedWeight
                        : edgeWeights.of(
                                side == FORWARD ? vertex : other,
                                side == FORWARD ? other : vertex,
                                page.weight(vertex, start, i));
                offer(other, algebra.times(weight, edge), side, vertex);
            }
            edgesRead[side] += 1 + end - start;
        }
        return true;
    }

    private void offer(int vertex, double weight, int side, int parent) {
        int index = 2 * vertex + side;
        if (algebra.improves(weight, weights[index])) {
            if (weights[index] == zero) {
                touched.add(index);
            }
            weights[index] = weight;
            if (keepsParents) {
                parents[index] = parent;
            }
            queues[side].push(vertex, sign * weight);
            double through = algebra.times(weight, weights[index ^ 1]);
            if (algebra.improves(through, best)) {
                best = through;
                meeting = vertex;
            }
        }
    }

    @Override
    double weight(int vertex, boolean forward) {
        return weights[2 * vertex + (forward ? FORWARD : BACKWARD)];
    }

    @Override
    int parent(int vertex, boolean forward) {
        return parents[2 * vertex + (forward ? FORWARD : BACKWARD)];
    }
}

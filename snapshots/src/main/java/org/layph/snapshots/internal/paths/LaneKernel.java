package org.layph.snapshots.internal.paths;

import org.layph.core.internal.flat.RadixQueue;
import org.layph.snapshots.internal.history.Chains;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.Roster;

/**
 * One best-first search for up to 64 snapshots, each a lane: one bit of a word.
 *
 * <p>A vertex has few different values across neighbouring snapshots. So a value travels once for all the lanes that
 * share it, and an edge costs one AND of those lanes, the lanes that hold the edge and the lanes that are still open at
 * its receiver. Only values that beat the intersection's travel at all, and a proved vertex has no open lane: that is the
 * reduced graph, without a copy of it. Keys leave the queue in order, so the first to reach a lane closes it.
 */
abstract class LaneKernel {
    /** The words of a vertex's cell: its key on the intersection, its best offer, and that offer's lanes. */
    static final int WORST = 0;

    static final int KEY = 1;
    static final int LANES = 2;
    /** The chain of its settled values in the high half, and of its other offers in the low half. */
    static final int LINKS = 3;

    static final int CELL = 4;
    static final long LOW_HALF = 0xFFFF_FFFFL;

    final PathProblem problem;
    final RadixQueue queue = new RadixQueue();
    final LaterOffers later = new LaterOffers();
    final long[] open;
    final long[] cells;
    final long[] arcLanes;
    Chains settled = new Chains();
    boolean metImprovingEdge;
    long activations;

    private final Bounds bounds;

    LaneKernel(PathProblem problem, Bounds bounds) {
        this.problem = problem;
        this.bounds = bounds;
        open = new long[problem.graph.limit()];
        cells = new long[Math.multiplyExact(CELL, problem.graph.limit())];
        arcLanes = new long[problem.arcs.size()];
    }

    /** The key of the message that a sender with this key puts on an edge. */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Empties the queue, settling each offer that leaves it and sending it on. */
    abstract void propagate();

    /** The values of a range of snapshots. They are wrong if the search has met an improving edge. */
    final LaneGroup compute(int from, int to) {
        settled = new Chains();
        activations = 0;
        openLanes(-1L >>> (Long.SIZE - (to - from)));
        offerWhatVaries(from, to);
        propagate();
        problem.count(activations);
        return new LaneGroup(from, settledChains(), settled);
    }

    private void openLanes(long lanes) {
        for (int vertex : bounds.unproved) {
            open[vertex] = lanes;
            cells[CELL * vertex + WORST] = Double.doubleToRawLongBits(problem.sign * bounds.worst[vertex]);
            cells[CELL * vertex + LINKS] = 0;
        }
    }

    private void offerWhatVaries(int from, int to) {
        Arcs arcs = problem.arcs;
        Lifetimes lifetimes = problem.graph.edges().lifetimes();
        double none = problem.seeds.none();
        for (int arc = 0; arc < arcs.size(); arc++) {
            int receiver = arcs.receivers[arc];
            arcLanes[arc] = open[receiver] == 0 ? 0 : lifetimes.lanes(arcs.edges[arc], from, to);
            double key = problem.sign * bounds.worst[arcs.senders[arc]];
            if (arcLanes[arc] != 0 && key < problem.sign * none) {
                offer(receiver, keyAlong(key, arcs.senders[arc], receiver, arcs.weights[arc]), arcLanes[arc]);
                activations++;
            }
        }
        Roster roster = problem.graph.roster();
        for (int vertex : roster.cameOrWent().toArray()) {
            long lanes = open[vertex] & roster.lanes(vertex, from, to);
            if (lanes != 0) {
                offer(vertex, problem.sign * problem.seeds.of(vertex), lanes);
            }
        }
    }

    private int[] settledChains() {
        int[] heads = new int[bounds.unproved.length];
        for (int i = 0; i < heads.length; i++) {
            heads[i] = (int) (cells[CELL * bounds.unproved[i] + LINKS] >>> 32);
        }
        return heads;
    }

    /** Offers a key in some of the vertex's open lanes. The queue holds each vertex with its best offer. */
    final void offer(int vertex, double key, long lanes) {
        int cell = CELL * vertex;
        if (key >= Double.longBitsToDouble(cells[cell + WORST])) {
            return;
        }
        long bestLanes = cells[cell + LANES];
        double bestKey = Double.longBitsToDouble(cells[cell + KEY]);
        if (bestLanes == 0 || key < bestKey) {
            if ((bestLanes & ~lanes) != 0) {
                postpone(cell, bestKey, bestLanes & ~lanes);
            }
            makeBest(vertex, key, lanes);
        } else if (key == bestKey) {
            cells[cell + LANES] = bestLanes | lanes;
        } else if ((lanes & ~bestLanes) != 0) {
            postpone(cell, key, lanes & ~bestLanes);
        }
    }

    /** Closes the lanes of the vertex's best offer with that key, and returns them. */
    final long settle(int vertex, double key) {
        int cell = CELL * vertex;
        long lanes = cells[cell + LANES];
        long links = cells[cell + LINKS];
        long stillOpen = open[vertex] & ~lanes;
        open[vertex] = stillOpen;
        cells[cell + LANES] = 0;
        int offers = (int) links;
        while (offers != LaterOffers.END && cells[cell + LANES] == 0) {
            if ((later.lanes(offers) & stillOpen) != 0) {
                makeBest(vertex, later.key(offers), later.lanes(offers) & stillOpen);
            }
            offers = later.dropFirst(offers);
        }
        cells[cell + LINKS] = (long) settled.prepend(problem.sign * key, lanes, (int) (links >>> 32)) << 32 | offers;
        return lanes;
    }

    private void makeBest(int vertex, double key, long lanes) {
        cells[CELL * vertex + KEY] = Double.doubleToRawLongBits(key);
        cells[CELL * vertex + LANES] = lanes;
        queue.push(vertex, key);
    }

    private void postpone(int cell, double key, long lanes) {
        long links = cells[cell + LINKS];
        cells[cell + LINKS] = (links & ~LOW_HALF) | later.insert((int) links, key, lanes);
    }
}

package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/**
 * One best-first search for up to 64 versions of a graph. Each version is a lane: one bit of a word.
 *
 * <p>A vertex has few different values across neighbouring snapshots, so a value is sent once for all the lanes that
 * share it. An edge then costs one AND of the value's lanes, the lanes that hold the edge, and the receiver's open
 * lanes, in which the receiver has no value yet. Keys are taken in ascending order, so the first key to reach a lane is
 * final, and all vertices with one key form a frontier. A kernel that has thrown cannot be used again.
 */
abstract class LaneKernel {
    /** In a search for bounds, this lane stands for the intersection of the snapshots and the next for the union. */
    static final long INTERSECTION = 1;

    static final long UNION = 2;

    private static final int FRONTIERS_BETWEEN_CHECKS = 1024;
    private static final int NOTED_TOGETHER = 128;

    /** Receives each frontier, with the final value that its vertices have in their lanes. */
    interface Listener {
        void settle(Frontier frontier, double value);
    }

    final PathProblem problem;
    final Frontier frontier;
    final long[] arcLanes;
    long activations;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    private final UniformExpansion expansion;
    private final Offers offers = new Offers();
    /** Two words per vertex: a queued key and its lanes. They keep most worse offers out of the queue. */
    private final long[] known;

    private final int[] notedVertices = new int[NOTED_TOGETHER];
    private final double[] notedKeys = new double[NOTED_TOGETHER];
    private final long[] notedLanes = new long[NOTED_TOGETHER];
    private int noted;

    private final double noKey;
    private double frontierKey;
    /** The number of vertices visited in frontiers that threads can share, minus the number visited in others. */
    private long excessOfWideVisits;

    LaneKernel(PathProblem problem, Workers workers) {
        this.problem = problem;
        frontier = new Frontier(problem.graph.limit(), problem.sign);
        known = new long[problem.edgesAreAlike ? 0 : 2 * problem.graph.limit()];
        arcLanes = new long[problem.arcs.size()];
        expansion = new UniformExpansion(problem, frontier, arcLanes, workers);
        noKey = problem.sign * problem.seeds.none();
    }

    /**
     * The key of the message that a sender with this key puts on an edge.
     *
     * @throws ImprovingEdgeException if the message's key is less than the sender's
     */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Calls {@link #note} with the frontier's message on each edge that leads to an open lane. */
    abstract void send(double key);

    /** Whether most of the work so far was in frontiers that threads can share. */
    final boolean hasWideFrontiers() {
        return excessOfWideVisits > 0;
    }

    /** Searches the intersection, the union or both, from the seeds. */
    final void searchBounds(long lanes, Listener listener) {
        Arrays.fill(frontier.open, lanes);
        Arrays.fill(arcLanes, lanes & UNION);
        begin();
        Seeds seeds = problem.seeds;
        VertexLifetimes allVertices = problem.graph.allVertices();
        int limit = problem.graph.limit();
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            boolean always = allVertices.covers(vertex, 0, problem.graph.snapshots());
            offers.add(problem.sign * seeds.of(vertex), vertex, always ? lanes : lanes & UNION);
        }
        frontier.valuesToBeat = null;
        search(listener);
    }

    /**
     * Searches a range of snapshots, starting from the arcs and seeds that the intersection lacks. Only values that
     * beat the intersection's are sent on, and a proved vertex has no open lane. The search thus stays within the
     * reduced graph, which is never built.
     */
    final void searchSnapshots(Bounds bounds, int from, int to, Listener listener) {
        Arrays.fill(frontier.open, 0);
        for (int vertex : bounds.unproved) {
            frontier.open[vertex] = -1L >>> (Long.SIZE - (to - from));
        }
        begin();
        offerAlongArcs(bounds.worst, from, to);
        VertexLifetimes allVertices = problem.graph.allVertices();
        IndexSet cameOrWent = allVertices.cameOrWent();
        for (int i = 0; i < cameOrWent.size(); i++) {
            int vertex = cameOrWent.get(i);
            long lanes = frontier.open[vertex] & allVertices.lanes(vertex, from, to);
            if (lanes != 0) {
                offers.add(problem.sign * problem.seeds.of(vertex), vertex, lanes);
            }
        }
        frontier.valuesToBeat = bounds.worst;
        search(listener);
    }

    private void begin() {
        Arrays.fill(known, 0);
        offers.clear();
        activations = 0;
    }

    private void offerAlongArcs(double[] worst, int from, int to) {
        Arcs arcs = problem.arcs;
        Lifetimes lifetimes = problem.graph.edges().lifetimes();
        for (int arc = 0; arc < arcs.size(); arc++) {
            int receiver = arcs.receivers[arc];
            arcLanes[arc] = frontier.open[receiver] == 0 ? 0 : lifetimes.lanes(arcs.edges[arc], from, to);
            double key = problem.sign * worst[arcs.senders[arc]];
            if (arcLanes[arc] != 0 && key < noKey) {
                double offered = keyAlong(key, arcs.senders[arc], receiver, arcs.weights[arc]);
                if (offered < problem.sign * worst[receiver]) {
                    offers.add(offered, receiver, arcLanes[arc]);
                }
                activations++;
            }
        }
    }

    private void search(Listener listener) {
        frontier.size = 0;
        for (int frontiers = 0; frontier.size > 0 || !offers.isEmpty(); frontiers++) {
            if (frontiers % FRONTIERS_BETWEEN_CHECKS == 0) {
                Cancellation.check();
            }
            if (frontier.size == 0) {
                frontierKey = offers.leastKey();
                lookAhead();
                offers.takeLeast(frontier::offer);
                frontier.advance(frontierKey);
            }
            if (frontierKey >= noKey) {
                break;
            }
            if (frontier.size > 0) {
                expandFrontier(listener);
            }
        }
        problem.count(activations);
    }

    /** Prefetches the data of the next few offers together, since small frontiers would each wait for memory. */
    private void lookAhead() {
        fetched = offers.prefetch(vertex -> problem.common[0].fetch(vertex) + frontier.open[vertex]);
    }

    /**
     * Settles the frontier and moves to the next, which may be empty. If all edges are alike, the frontier offers the
     * same key on every edge, and the offers bypass the queue unless a better key is waiting there.
     */
    private void expandFrontier(Listener listener) {
        double value = problem.sign * frontierKey;
        double next = problem.edgesAreAlike
                ? keyAlong(frontierKey, frontier.vertices[0], frontier.vertices[0], 1)
                : frontierKey;
        boolean uniform = problem.edgesAreAlike && (offers.isEmpty() || next <= offers.leastKey());
        boolean meetsOffers = uniform && !offers.isEmpty() && next == offers.leastKey();
        if (uniform && expansion.isWide()) {
            excessOfWideVisits += frontier.size;
            if (meetsOffers) {
                offers.takeLeast((vertex, lanes) -> frontier.joined[vertex] |= lanes);
            }
            activations += expansion.wide(next, () -> listener.settle(frontier, value));
        } else {
            excessOfWideVisits -= frontier.size;
            listener.settle(frontier, value);
            if (uniform) {
                activations += expansion.narrow();
            } else {
                send(frontierKey);
                queueHeldOffers();
            }
            if (meetsOffers) {
                offers.takeLeast(frontier::offer);
            }
            frontier.advance(uniform ? next : frontierKey);
        }
        frontierKey = uniform ? next : frontierKey;
    }

    /** Buffers an offer. Offers are processed in groups, so that their cache misses overlap. */
    final void note(int vertex, double key, long lanes) {
        notedVertices[noted] = vertex;
        notedKeys[noted] = key;
        notedLanes[noted] = lanes;
        if (++noted == NOTED_TOGETHER) {
            queueHeldOffers();
        }
    }

    private void queueHeldOffers() {
        long read = 0;
        for (int i = 0; known.length > 0 && i < noted; i++) {
            read += known[2 * notedVertices[i]];
        }
        fetched = read;
        for (int i = 0; i < noted; i++) {
            if (notedKeys[i] == frontierKey) {
                frontier.offer(notedVertices[i], notedLanes[i]);
            } else {
                offer(notedVertices[i], notedKeys[i], notedLanes[i]);
            }
        }
        noted = 0;
    }

    /** Queues an offer in those of its lanes that are open and have no known offer that is at least as good. */
    private void offer(int vertex, double key, long lanes) {
        long open = frontier.open[vertex];
        long unbeaten = lanes & open;
        if (known.length > 0) {
            double knownKey = Double.longBitsToDouble(known[2 * vertex]);
            long knownLanes = known[2 * vertex + 1] & open;
            if (key >= knownKey) {
                unbeaten &= ~knownLanes;
            }
            if (key < knownKey || knownLanes == 0) {
                known[2 * vertex] = Double.doubleToRawLongBits(key);
                known[2 * vertex + 1] = lanes;
            }
        }
        if (unbeaten != 0 && frontier.isBelowCeiling(vertex, key)) {
            offers.add(key, vertex, unbeaten);
        }
    }
}

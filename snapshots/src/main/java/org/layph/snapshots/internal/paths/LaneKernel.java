package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/**
 * One best-first search for up to 64 versions of a graph, each a lane: one bit of a word.
 *
 * <p>A vertex has few different values across neighbouring snapshots. So a value travels once for all the lanes that
 * share it, and an edge costs one AND of those lanes, the lanes that hold the edge and the lanes that are still open at
 * its receiver. Keys are taken in order, so the first to reach a lane closes it, and all vertices with one key move as a
 * frontier. A kernel that has thrown cannot be used again.
 */
abstract class LaneKernel {
    /** The lanes of a search for bounds. */
    static final long INTERSECTION = 1;

    static final long UNION = 2;

    private static final int FRONTIERS_BETWEEN_CHECKS = 1024;
    private static final int NOTED_TOGETHER = 128;

    /** Hears of each frontier, and of the value that its vertices have in their lanes. */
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
    /** For each vertex a key and the lanes in which it has been offered, so that most worse offers are never queued. */
    private final long[] known;

    private final int[] notedVertices = new int[NOTED_TOGETHER];
    private final double[] notedKeys = new double[NOTED_TOGETHER];
    private final long[] notedLanes = new long[NOTED_TOGETHER];
    private int noted;

    private final double noKey;
    private double frontierKey;
    /** The visits to vertices in wide expansion, less all others. */
    private long wideLead;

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
     * @throws ImprovingEdgeException if it is less
     */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Notes what the frontier offers along each edge that leads to an open lane. */
    abstract void send(double key);

    /** Whether most of the work so far was in frontiers that threads can share. */
    final boolean hasWideFrontiers() {
        return wideLead > 0;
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
        frontier.ceilings = null;
        search(listener);
    }

    /**
     * Searches a range of snapshots, from what they have beyond the intersection. Only values that beat the
     * intersection's travel, and a proved vertex has no open lane: that is the reduced graph, without a copy of it.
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
        frontier.ceilings = bounds.worst;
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
                moveOn(listener);
            }
        }
        problem.count(activations);
    }

    /** Narrow frontiers would wait for memory one by one, so what the next few will read is fetched together. */
    private void lookAhead() {
        fetched = offers.fetchSoon(vertex -> problem.common[0].fetch(vertex) + frontier.open[vertex]);
    }

    /**
     * Settles the frontier and moves to the next, which may be empty. Where all edges are alike, a frontier makes one offer
     * everywhere, and that needs no queue unless a better one is waiting.
     */
    private void moveOn(Listener listener) {
        double value = problem.sign * frontierKey;
        double next = problem.edgesAreAlike
                ? keyAlong(frontierKey, frontier.vertices[0], frontier.vertices[0], 1)
                : frontierKey;
        boolean uniform = problem.edgesAreAlike && (offers.isEmpty() || next <= offers.leastKey());
        boolean meetsOffers = uniform && !offers.isEmpty() && next == offers.leastKey();
        if (uniform && expansion.isWide()) {
            wideLead += frontier.size;
            if (meetsOffers) {
                offers.takeLeast((vertex, lanes) -> frontier.joined[vertex] |= lanes);
            }
            activations += expansion.wide(next, () -> listener.settle(frontier, value));
        } else {
            wideLead -= frontier.size;
            listener.settle(frontier, value);
            if (uniform) {
                activations += expansion.narrow();
            } else {
                send(frontierKey);
                takeNotes();
            }
            if (meetsOffers) {
                offers.takeLeast(frontier::offer);
            }
            frontier.advance(uniform ? next : frontierKey);
        }
        frontierKey = uniform ? next : frontierKey;
    }

    /** Holds an offer until there are enough for their cache misses to overlap. */
    final void note(int vertex, double key, long lanes) {
        notedVertices[noted] = vertex;
        notedKeys[noted] = key;
        notedLanes[noted] = lanes;
        if (++noted == NOTED_TOGETHER) {
            takeNotes();
        }
    }

    private void takeNotes() {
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

    /** Queues an offer, less the lanes that have closed or are known to have one as good. */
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

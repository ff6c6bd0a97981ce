package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Page;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.versions.ArcList;
import org.layph.snapshots.internal.versions.CommonLists;

/**
 * One best-first search for up to 64 versions of a graph. Each version is a lane: one bit of a word.
 *
 * <p>A vertex has few different values across neighbouring snapshots, so a value is sent once for all the lanes that
 * share it. An edge then costs one AND of the value's lanes, the lanes that hold the edge, and the receiver's open
 * lanes, in which the receiver has no value yet. Keys are taken in ascending order, so the first key to reach a lane is
 * final, and all vertices with one key form a frontier.
 *
 * <p>The search starts from the arcs and seeds that the intersection of the snapshots lacks, and sends only values that beat
 * the intersection's. It thus stays within the reduced graph, which is never built.
 */
abstract class LaneKernel implements LaneSearch {
    /** The most edges that are scanned at a time, so that the buffered offers stay in the cache. */
    static final int SLICE = 256;

    private static final int FETCHED_TOGETHER = 32;
    private static final int FRONTIERS_BETWEEN_CHECKS = 1024;

    final PathProblem problem;
    final Frontier frontier;
    /** The value of each vertex on the intersection. */
    final double[] worst;

    /** Offers are buffered, so that the cache misses of queueing them overlap. */
    final int[] bufferedVertices = new int[2 * SLICE];

    final double[] bufferedKeys = new double[2 * SLICE];
    final long[] bufferedLanes = new long[2 * SLICE];
    int buffered;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    private final long[] arcLanes;

    private final Offers offers;

    /** The key with which vertices join the next frontier. */
    private double nextKey;
    /** Whether the frontier sends {@link #nextKey} on every edge. */
    private boolean uniform;

    private long activations;

    LaneKernel(PathProblem problem, double[] worst) {
        this.worst = worst;
        this.problem = problem;
        frontier = new Frontier(problem.graph.limit());
        offers = new Offers(frontier, !problem.edgesAreAlike);
        arcLanes = new long[problem.arcs.size()];
    }

    /**
     * The key of the message that a sender with this key puts on an edge.
     *
     * @throws ImprovingEdgeException if the message's key is less than the sender's
     */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Buffers each offer in these slots that beats the worst value in an open lane. The sender's list begins at start. */
    abstract void scan(int sender, double key, long lanes, Page page, int start, int from, int to);

    /** Checks for an interrupt now and then, given the number of frontiers so far. */
    static void checkCancelled(int frontiers) {
        if (frontiers % FRONTIERS_BETWEEN_CHECKS == 0) {
            Cancellation.check();
        }
    }

    @Override
    public final LaneGroup search(LaneRange range) {
        Arrays.fill(frontier.open, range.all());
        offers.clear();
        problem.findLanes(problem.arcs.edges(), range, true, arcLanes);
        for (int arc = 0; arc < arcLanes.length; arc++) {
            offerAlong(arc);
        }
        problem.graph
                .allVertices()
                .cameOrWent()
                .forEach(vertex -> offer(
                        vertex, problem.sign * problem.seeds.of(vertex), problem.lanesOfVertex(vertex, range, true)));
        return settleOffers(new LaneGroup(range.from(), range.to(), range.firstLane(), worst));
    }

    /** Fills {@link #worst}, which must have no values yet, by a search of the intersection as the only lane. */
    final void findWorst() {
        Arrays.fill(frontier.open, 1);
        offers.clear();
        for (int vertex : problem.seeded()) {
            if (problem.graph.allVertices().covers(vertex, 0, problem.graph.snapshots())) {
                offer(vertex, problem.sign * problem.seeds.of(vertex), 1);
            }
        }
        LaneGroup group = settleOffers(new LaneGroup(0, 1, 0, worst));
        Arrays.setAll(worst, vertex -> group.value(vertex, 0));
    }

    private LaneGroup settleOffers(LaneGroup group) {
        for (int frontiers = 0; frontier.hasNext() || offers.leastKey() < problem.noKey(); frontiers++) {
            checkCancelled(frontiers);
            expandFrontier(group);
        }
        problem.count(activations);
        activations = 0;
        return group;
    }

    private void offerAlong(int arc) {
        ArcList arcs = problem.arcs;
        int receiver = arcs.receivers()[arc];
        double key = problem.sign * worst[arcs.senders()[arc]];
        if (arcLanes[arc] != 0 && key < problem.noKey()) {
            offer(receiver, keyAlong(key, arcs.senders()[arc], receiver, arcs.weights()[arc]), arcLanes[arc]);
            activations++;
        }
    }

    private void offer(int vertex, double key, long lanes) {
        if (beatsWorst(vertex, key)) {
            offers.add(key, vertex, lanes);
        }
    }

    private boolean beatsWorst(int vertex, double key) {
        return key < problem.sign * worst[vertex];
    }

    /**
     * Settles the next frontier and sends its value. If all edges are alike, it offers one key on all of them, and the
     * offers bypass the queue unless a better key is waiting there.
     */
    private void expandFrontier(LaneGroup group) {
        if (!frontier.hasNext() || offers.leastKey() == nextKey) {
            nextKey = offers.takeLeast();
            // Where keys seldom tie, frontiers are tiny, and each would wait for memory on its own.
            fetched = problem.fetch(offers.moved, 0, offers.movedCount) + fetchAround(offers.moved, offers.movedCount);
        }
        double key = nextKey;
        frontier.advance();
        if (problem.edgesAreAlike && frontier.size > 0) {
            double offered = keyAlong(key, frontier.vertices[0], frontier.vertices[0], 1);
            uniform = offered < problem.noKey() && offered <= offers.leastKey();
            nextKey = uniform ? offered : key;
        }
        group.nextValue(problem.sign * key);
        for (int from = 0; from < frontier.size; from += FETCHED_TOGETHER) {
            expand(from, Math.min(frontier.size, from + FETCHED_TOGETHER), key, group);
        }
        queueBuffered();
    }

    private void expand(int from, int to, double key, LaneGroup group) {
        int[] vertices = frontier.vertices;
        fetched = problem.fetch(vertices, from, to);
        for (int i = from; i < to; i++) {
            visit(vertices[i], key, frontier.lanes[i], group);
        }
    }

    private void visit(int vertex, double key, long lanes, LaneGroup group) {
        group.add(vertex, lanes);
        if (vertex < problem.firstLimit) {
            for (CommonLists common : problem.common) {
                sendAlong(common, vertex, key, lanes);
            }
        }
        sendAlongArcs(vertex, key, lanes);
    }

    private void sendAlong(CommonLists common, int sender, double key, long lanes) {
        Adjacency lists = common.withGaps();
        Page page = lists.page(sender);
        int start = lists.start(sender);
        int size = lists.size(sender);
        int gap = common.index().start(sender);
        int gapsEnd = common.index().end(sender);
        activations += size;
        for (int from = 0; from < size; ) {
            int end = gap < gapsEnd ? common.gap(gap) : size;
            int to = Math.min(end, from + SLICE);
            if (uniform) {
                joinReceivers(page.neighbours(), start + from, start + to, lanes);
            } else {
                scan(sender, key, lanes, page, start, start + from, start + to);
                if (buffered >= SLICE) {
                    queueBuffered();
                }
            }
            gap += to == end ? 1 : 0;
            from = to == end ? to + 1 : to;
        }
    }

    private void joinReceivers(int[] receivers, int from, int to, long lanes) {
        long[] open = frontier.open;
        for (int slot = from; slot < to; slot++) {
            long reached = lanes & open[receivers[slot]];
            if (reached != 0 && beatsWorst(receivers[slot], nextKey)) {
                frontier.join(receivers[slot], reached);
            } else if (reached != 0) {
                // Keys only rise, so no later offer can beat it either.
                open[receivers[slot]] = 0;
            }
        }
    }

    private void sendAlongArcs(int sender, double key, long lanes) {
        ArcList arcs = problem.arcs;
        int end = arcs.index().end(sender);
        for (int arc = arcs.index().start(sender); arc != end; arc++) {
            int receiver = arcs.receivers()[arc];
            long reached = lanes & arcLanes[arc] & frontier.open[receiver];
            double offered = reached == 0 ? problem.noKey() : keyAlong(key, sender, receiver, arcs.weights()[arc]);
            if (beatsWorst(receiver, offered)) {
                pass(receiver, offered, reached);
            }
            activations++;
        }
    }

    private void queueBuffered() {
        fetched = offers.fetch(bufferedVertices, buffered);
        for (int i = 0; i != buffered; i++) {
            pass(bufferedVertices[i], bufferedKeys[i], bufferedLanes[i] & frontier.open[bufferedVertices[i]]);
        }
        buffered = 0;
    }

    /** Passes an offer for open lanes to the next frontier if that has its key, and otherwise to the queue. */
    private void pass(int vertex, double key, long lanes) {
        if (key != nextKey) {
            offers.add(key, vertex, lanes);
        } else if (lanes != 0) {
            frontier.join(vertex, lanes);
        }
    }

    private long fetchAround(int[] vertices, int count) {
        long read = offers.fetch(vertices, count);
        for (int i = 0; i != count; i++) {
            read += Double.doubleToRawLongBits(worst[vertices[i]]);
        }
        return read;
    }
}

package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;

/** Takes a frontier along edges that all make the same offer, which needs no call of the program. */
final class UniformExpansion {
    /** From one vertex in so many on, it is cheaper to scan all vertices for the next frontier than to test each edge. */
    private static final int WIDE = 40;
    /** A further thread costs a further scan, which one sender in so many vertices repays. */
    private static final int WORTH_A_THREAD = 24;

    private static final int SENDERS_AT_A_TIME = 1024;

    private final PathProblem problem;
    private final Frontier frontier;
    private final long[] arcLanes;
    private final Workers workers;
    /** The lanes that each part of a wide frontier brings to each vertex. The first part writes into the frontier itself. */
    private final long[][] reached;

    UniformExpansion(PathProblem problem, Frontier frontier, long[] arcLanes, Workers workers) {
        this.problem = problem;
        this.frontier = frontier;
        this.arcLanes = arcLanes;
        this.workers = workers;
        reached = new long[Math.min(workers.threads(), WORTH_A_THREAD + 1)][];
        Arrays.fill(reached, LongArrays.EMPTY_ARRAY);
        reached[0] = frontier.joined;
    }

    boolean isWide() {
        return frontier.size > frontier.open.length / WIDE;
    }

    /** Makes all that the frontier reaches join the next, and returns the number of edges. */
    long narrow() {
        long edges = 0;
        for (Adjacency lists : problem.common) {
            for (int position = 0; position < frontier.size; position++) {
                edges += joinReceivers(lists, frontier.vertices[position], frontier.lanes[position]);
            }
        }
        Arcs arcs = problem.arcs;
        for (int position = 0; position < frontier.size; position++) {
            int sender = frontier.vertices[position];
            for (int arc = arcs.first(sender); arcs.isFrom(arc, sender); arc++, edges++) {
                frontier.offer(arcs.receivers[arc], frontier.lanes[position] & arcLanes[arc]);
            }
        }
        return edges;
    }

    private int joinReceivers(Adjacency lists, int sender, long lanes) {
        long[] open = frontier.open;
        int[] receivers = lists.neighbours(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        for (int i = start; i < end; i++) {
            long met = lanes & open[receivers[i]];
            if (met != 0) {
                frontier.join(receivers[i], met);
            }
        }
        return end - start;
    }

    /**
     * Makes all that the frontier reaches, and all that has been written into its joined lanes, the present frontier. Returns the number of edges.
     *
     * @param alongside work that only reads the frontier, which one thread does first
     */
    long wide(double nextKey, Runnable alongside) {
        int limit = frontier.open.length;
        int parts = workers.canShare()
                ? (int) Math.min(reached.length, 1 + (long) frontier.size * WORTH_A_THREAD / limit)
                : 1;
        LongAdder edges = new LongAdder();
        AtomicInteger taken = new AtomicInteger();
        workers.forEach(parts, limit, (part, worker) -> {
            if (part == 0) {
                alongside.run();
            }
            reached[part] = LongArrays.ensureCapacity(reached[part], limit);
            for (int from = taken.getAndAdd(SENDERS_AT_A_TIME);
                    from < frontier.size;
                    from = taken.getAndAdd(SENDERS_AT_A_TIME)) {
                edges.add(spill(from, Math.min(frontier.size, from + SENDERS_AT_A_TIME), reached[part]));
            }
        });
        frontier.advanceByScan(nextKey, Arrays.asList(reached).subList(1, parts), workers);
        return edges.sum();
    }

    private long spill(int from, int to, long[] into) {
        long edges = 0;
        Arcs arcs = problem.arcs;
        for (Adjacency lists : problem.common) {
            for (int position = from; position < to; position++) {
                edges += spill(lists, frontier.vertices[position], frontier.lanes[position], into);
            }
        }
        for (int position = from; position < to; position++) {
            int sender = frontier.vertices[position];
            for (int arc = arcs.first(sender); arcs.isFrom(arc, sender); arc++, edges++) {
                into[arcs.receivers[arc]] |= frontier.lanes[position] & arcLanes[arc];
            }
        }
        return edges;
    }

    private static int spill(Adjacency lists, int sender, long lanes, long[] into) {
        int[] receivers = lists.neighbours(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        for (int i = start; i < end; i++) {
            into[receivers[i]] |= lanes;
        }
        return end - start;
    }
}

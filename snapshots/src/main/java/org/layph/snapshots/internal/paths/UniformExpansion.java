package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;

/** Expands a frontier whose edges all carry the same message, without calling the program for each edge. */
final class UniformExpansion {
    /** If a frontier has over 1/WIDE of the vertices, scanning them all is cheaper than testing each edge. */
    private static final int WIDE = 40;
    /** Each extra thread costs one more scan, which pays once per 1/WORTH_A_THREAD of the vertices in a frontier. */
    private static final int WORTH_A_THREAD = 24;

    private static final int SENDERS_AT_A_TIME = 1024;

    private final PathProblem problem;
    private final Frontier frontier;
    private final long[] arcLanes;
    private final Workers workers;
    /** For each thread's part of a frontier, the lanes sent to each vertex. Part 0 uses the frontier's own array. */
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

    /** Adds the frontier's receivers to the next frontier one by one, and returns the number of edges visited. */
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
     * Advances a large frontier by scanning all vertices, and returns the number of edges visited. The new frontier has
     * the old one's receivers and the lanes already written into {@code joined}.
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

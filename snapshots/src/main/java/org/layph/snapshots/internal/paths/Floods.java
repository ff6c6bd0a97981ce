package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;

/** Takes a wave along edges that all make the same offer, which needs no call of the program. */
final class Floods {
    /** From one vertex in so many on, it is cheaper to scan all vertices for the next wave than to test each edge. */
    private static final int WIDE = 40;
    /** A further thread costs a further scan, which one sender in so many vertices repays. */
    private static final int WORTH_A_THREAD = 24;

    private static final int SENDERS_AT_A_TIME = 1024;

    private final PathProblem problem;
    private final Wave wave;
    private final long[] arcLanes;
    private final Workers workers;
    /** The lanes that each part of a wide wave brings to each vertex. The first part writes into the wave itself. */
    private final long[][] reached;

    Floods(PathProblem problem, Wave wave, long[] arcLanes, Workers workers) {
        this.problem = problem;
        this.wave = wave;
        this.arcLanes = arcLanes;
        this.workers = workers;
        reached = new long[Math.min(workers.threads(), WORTH_A_THREAD + 1)][];
        Arrays.fill(reached, LongArrays.EMPTY_ARRAY);
        reached[0] = wave.joined;
    }

    boolean isWide() {
        return wave.size > wave.open.length / WIDE;
    }

    /** Makes all that the wave reaches join the next, and returns the number of edges. */
    long narrow() {
        long edges = 0;
        for (Adjacency lists : problem.common) {
            for (int position = 0; position < wave.size; position++) {
                edges += joinReceivers(lists, wave.vertices[position], wave.lanes[position]);
            }
        }
        Arcs arcs = problem.arcs;
        for (int position = 0; position < wave.size; position++) {
            int sender = wave.vertices[position];
            for (int arc = arcs.first(sender); arcs.isFrom(arc, sender); arc++, edges++) {
                wave.offer(arcs.receivers[arc], wave.lanes[position] & arcLanes[arc]);
            }
        }
        return edges;
    }

    private int joinReceivers(Adjacency lists, int sender, long lanes) {
        long[] open = wave.open;
        int[] receivers = lists.neighbours(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        for (int i = start; i < end; i++) {
            long met = lanes & open[receivers[i]];
            if (met != 0) {
                wave.join(receivers[i], met);
            }
        }
        return end - start;
    }

    /**
     * Makes all that the wave reaches, and all that has been written into its joined lanes, the present wave. Returns the number of edges.
     *
     * @param alongside work that only reads the wave, which one thread does first
     */
    long wide(double nextKey, Runnable alongside) {
        int limit = wave.open.length;
        int parts =
                workers.canShare() ? (int) Math.min(reached.length, 1 + (long) wave.size * WORTH_A_THREAD / limit) : 1;
        LongAdder edges = new LongAdder();
        AtomicInteger taken = new AtomicInteger();
        workers.forEach(parts, limit, (part, worker) -> {
            if (part == 0) {
                alongside.run();
            }
            reached[part] = LongArrays.ensureCapacity(reached[part], limit);
            for (int from = taken.getAndAdd(SENDERS_AT_A_TIME);
                    from < wave.size;
                    from = taken.getAndAdd(SENDERS_AT_A_TIME)) {
                edges.add(spill(from, Math.min(wave.size, from + SENDERS_AT_A_TIME), reached[part]));
            }
        });
        wave.advanceByScan(nextKey, Arrays.asList(reached).subList(1, parts), workers);
        return edges.sum();
    }

    private long spill(int from, int to, long[] into) {
        long edges = 0;
        Arcs arcs = problem.arcs;
        for (Adjacency lists : problem.common) {
            for (int position = from; position < to; position++) {
                edges += spill(lists, wave.vertices[position], wave.lanes[position], into);
            }
        }
        for (int position = from; position < to; position++) {
            int sender = wave.vertices[position];
            for (int arc = arcs.first(sender); arcs.isFrom(arc, sender); arc++, edges++) {
                into[arcs.receivers[arc]] |= wave.lanes[position] & arcLanes[arc];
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

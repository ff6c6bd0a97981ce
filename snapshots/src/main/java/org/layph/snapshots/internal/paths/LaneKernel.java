package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.Roster;

/**
 * One best-first search for up to 64 versions of a graph, each a lane: one bit of a word.
 *
 * <p>A vertex has few different values across neighbouring snapshots. So a value travels once for all the lanes that
 * share it, and an edge costs one AND of those lanes, the lanes that hold the edge and the lanes that are still open at
 * its receiver. Keys are taken in order, so the first to reach a lane closes it, and all vertices with one key move as a
 * wave. A kernel that has thrown cannot be used again.
 */
abstract class LaneKernel {
    /** The lanes of a search for bounds. */
    static final long INTERSECTION = 1;

    static final long UNION = 2;

    private static final int WAVES_BETWEEN_CHECKS = 1024;
    private static final int NOTED_TOGETHER = 128;

    /** Hears of each wave, and of the value that its vertices have in their lanes. */
    interface Listener {
        void settle(Wave wave, double value);
    }

    final PathProblem problem;
    final Wave wave;
    final long[] arcLanes;
    long activations;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    private final Floods floods;
    private final Offers offers = new Offers();
    /** For each vertex a key and the lanes in which it has been offered, so that most worse offers are never queued. */
    private final long[] known;

    private final int[] notedVertices = new int[NOTED_TOGETHER];
    private final double[] notedKeys = new double[NOTED_TOGETHER];
    private final long[] notedLanes = new long[NOTED_TOGETHER];
    private int noted;

    private final double noKey;
    private double waveKey;
    /** The visits to vertices in wide floods, less all others. */
    private long wideLead;

    LaneKernel(PathProblem problem, Workers workers) {
        this.problem = problem;
        wave = new Wave(problem.graph.limit(), problem.sign);
        known = new long[problem.edgesAreAlike ? 0 : 2 * problem.graph.limit()];
        arcLanes = new long[problem.arcs.size()];
        floods = new Floods(problem, wave, arcLanes, workers);
        noKey = problem.sign * problem.seeds.none();
    }

    /**
     * The key of the message that a sender with this key puts on an edge.
     *
     * @throws ImprovingEdgeException if it is less
     */
    abstract double keyAlong(double key, int sender, int receiver, double weight);

    /** Notes what the wave offers along each edge that leads to an open lane. */
    abstract void send(double key);

    /** Whether most of the work so far was in waves that threads can share. */
    final boolean hasWideWaves() {
        return wideLead > 0;
    }

    /** Searches the intersection, the union or both, from the seeds. */
    final void searchBounds(long lanes, Listener listener) {
        Arrays.fill(wave.open, lanes);
        Arrays.fill(arcLanes, lanes & UNION);
        begin();
        Seeds seeds = problem.seeds;
        Roster roster = problem.graph.roster();
        int limit = problem.graph.limit();
        for (int vertex = seeds.nextSeeded(0, limit); vertex < limit; vertex = seeds.nextSeeded(vertex + 1, limit)) {
            boolean always = roster.covers(vertex, 0, problem.graph.snapshots());
            offers.add(problem.sign * seeds.of(vertex), vertex, always ? lanes : lanes & UNION);
        }
        wave.ceilings = null;
        search(listener);
    }

    /**
     * Searches a range of snapshots, from what they have beyond the intersection. Only values that beat the
     * intersection's travel, and a proved vertex has no open lane: that is the reduced graph, without a copy of it.
     */
    final void searchSnapshots(Bounds bounds, int from, int to, Listener listener) {
        Arrays.fill(wave.open, 0);
        for (int vertex : bounds.unproved) {
            wave.open[vertex] = -1L >>> (Long.SIZE - (to - from));
        }
        begin();
        offerAlongArcs(bounds.worst, from, to);
        Roster roster = problem.graph.roster();
        IndexSet cameOrWent = roster.cameOrWent();
        for (int i = 0; i < cameOrWent.size(); i++) {
            int vertex = cameOrWent.get(i);
            long lanes = wave.open[vertex] & roster.lanes(vertex, from, to);
            if (lanes != 0) {
                offers.add(problem.sign * problem.seeds.of(vertex), vertex, lanes);
            }
        }
        wave.ceilings = bounds.worst;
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
            arcLanes[arc] = wave.open[receiver] == 0 ? 0 : lifetimes.lanes(arcs.edges[arc], from, to);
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
        wave.size = 0;
        for (int waves = 0; wave.size > 0 || !offers.isEmpty(); waves++) {
            if (waves % WAVES_BETWEEN_CHECKS == 0) {
                Cancellation.check();
            }
            if (wave.size == 0) {
                waveKey = offers.leastKey();
                lookAhead();
                offers.takeLeast(wave::offer);
                wave.advance(waveKey);
            }
            if (waveKey >= noKey) {
                break;
            }
            if (wave.size > 0) {
                moveOn(listener);
            }
        }
        problem.count(activations);
    }

    /** Narrow waves would wait for memory one by one, so what the next few will read is fetched together. */
    private void lookAhead() {
        IntArrayList soon = offers.soon();
        long read = 0;
        for (int i = 0; i < soon.size(); i++) {
            read += problem.common[0].fetch(soon.getInt(i)) + wave.open[soon.getInt(i)];
        }
        fetched = read;
        soon.clear();
    }

    /**
     * Settles the wave and moves to the next, which may be empty. Where all edges are alike, a wave makes one offer
     * everywhere, and that needs no queue unless a better one is waiting.
     */
    private void moveOn(Listener listener) {
        double value = problem.sign * waveKey;
        double next = problem.edgesAreAlike ? keyAlong(waveKey, wave.vertices[0], wave.vertices[0], 1) : waveKey;
        boolean mayFlood = problem.edgesAreAlike && (offers.isEmpty() || next <= offers.leastKey());
        boolean meetsOffers = mayFlood && !offers.isEmpty() && next == offers.leastKey();
        if (mayFlood && floods.isWide()) {
            wideLead += wave.size;
            if (meetsOffers) {
                offers.takeLeast((vertex, lanes) -> wave.joined[vertex] |= lanes);
            }
            activations += floods.wide(next, () -> listener.settle(wave, value));
        } else {
            wideLead -= wave.size;
            listener.settle(wave, value);
            if (mayFlood) {
                activations += floods.narrow();
            } else {
                send(waveKey);
                takeNotes();
            }
            if (meetsOffers) {
                offers.takeLeast(wave::offer);
            }
            wave.advance(mayFlood ? next : waveKey);
        }
        waveKey = mayFlood ? next : waveKey;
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
            if (notedKeys[i] == waveKey) {
                wave.offer(notedVertices[i], notedLanes[i]);
            } else {
                offer(notedVertices[i], notedKeys[i], notedLanes[i]);
            }
        }
        noted = 0;
    }

    /** Queues an offer, less the lanes that have closed or are known to have one as good. */
    private void offer(int vertex, double key, long lanes) {
        long open = wave.open[vertex];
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
        if (unbeaten != 0 && wave.isBelowCeiling(vertex, key)) {
            offers.add(key, vertex, unbeaten);
        }
    }
}

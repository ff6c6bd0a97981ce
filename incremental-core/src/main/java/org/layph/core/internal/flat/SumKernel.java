package org.layph.core.internal.flat;

import java.util.Arrays;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/**
 * The memoization-free policy: each vertex has a value and a pending message. To send, a vertex adds its pending
 * message to its value and generates messages from it on its out-edges.
 *
 * <p>The invariant is pending = seeds + (what the values generate) - values. After an edge changes, a cancellation and
 * a compensation message restore the invariant. Pending messages below the threshold are kept, never dropped, so the
 * error stays bounded over any number of batches.
 *
 * <p>While few vertices are above the threshold, a round visits them from a list. Otherwise it scans all vertices in
 * index order. In a parallel scan each task owns some vertices and collects the messages that it sends in an array of
 * its own, so no write is shared and the result does not depend on timing.
 */
public abstract class SumKernel {
    static final int BLOCK = Long.SIZE;

    /** The costs of sending from a listed vertex and on each of its edges, in units of scanning one vertex. */
    private static final int LISTED_VERTEX_COST = 16;

    private static final int LISTED_EDGE_COST = 3;

    private static final int MAX_PARTS = 8;
    private static final int CHUNKS_PER_PART = 16;

    /** A parallel task needs this many vertices and edges to repay the cost of merging its array. */
    private static final long LEAST_STEPS_PER_PART = 150_000;

    /** A round's urgency is this share of the last round's mean ratio of message to threshold, but at least 1. */
    private static final double URGENCY = 0.3;

    private static final int ROUNDS_WITHOUT_PROGRESS = 1000;
    private static final double PROGRESS = 0.99;
    private static final double DIVERGENT_GROWTH = 1e60;

    /** The threshold is never lower, because a subnormal message can round back to itself and never decay. */
    private static final double LEAST_THRESHOLD = 1e-300;

    final VertexProgram program;
    final Topology topology;
    final ValueLog log = new ValueLog();
    double[] values = {};
    double[] pending = {};

    /** For each vertex, the factor on its pending message that sends in advance what its self-loops would return. */
    float[] overshoot = {};

    /** The vertices to visit, which include every vertex whose pending message is above the threshold. */
    IndexSet waiting = new IndexSet();

    private final Workers workers;
    private IndexSet sending = new IndexSet();
    private double[][] parts = {};
    private Threshold settledTo = Threshold.UNLIMITED;
    private double sum;
    private double norm;
    private double turnover;
    private double urgencyAtPause = 1;
    private long activations;

    SumKernel(VertexProgram program, Topology topology, Workers workers) {
        this.program = program;
        this.topology = topology;
        this.workers = workers;
    }

    /** Sends a vertex's message if it is urgent, and adds the vertices left above the threshold to {@link #waiting}. */
    abstract void visit(int vertex, Round round);

    /** Returns a bit mask of the vertices in one block whose messages are above the threshold. */
    abstract long above(int from, int to, double[] messages, Threshold threshold);

    /** Sends the urgent messages of a range of vertices in order, reading from and adding to the given array. */
    abstract void sweep(int from, int to, double[] messages, Round round);

    /** Returns the message that the program generates on an edge when the sender sends the given amount. */
    public abstract double along(
            double amount, int sender, int receiver, double weight, int outDegree, double outWeight);

    public double value(int vertex) {
        return values[vertex];
    }

    public double sum() {
        return sum;
    }

    /** The sum of the absolute values. */
    public double norm() {
        return Math.max(0, norm);
    }

    /** The sum of the absolute amounts added since {@link #begin}; rounding errors are in proportion to it. */
    public double turnover() {
        return turnover;
    }

    public long activations() {
        return activations;
    }

    public ValueLog log() {
        return log;
    }

    public long bytes() {
        return (12L + 8L * Math.max(1, parts.length)) * values.length + log.bytes();
    }

    /** Extends the arrays to the vertices that the topology has gained since {@link #begin}. */
    public void grow() {
        values = Growth.ensure(values, topology.limit(), 0);
        pending = Growth.ensure(pending, topology.limit(), 0);
        if (overshoot.length < values.length) {
            int known = overshoot.length;
            overshoot = Arrays.copyOf(overshoot, values.length);
            Arrays.fill(overshoot, known, overshoot.length, 1);
        }
    }

    public void begin() {
        grow();
        log.clear();
        activations = 0;
        turnover = 0;
    }

    /** Makes all values and pending messages zero. */
    public void clear() {
        log.noteAll(values, topology.limit());
        Arrays.fill(values, 0);
        Arrays.fill(pending, 0);
        waiting.clear();
        settledTo = Threshold.UNLIMITED;
        sum = 0;
        norm = 0;
    }

    public void add(int vertex, double amount) {
        pending[vertex] += amount;
        turnover += Math.abs(amount);
        if (settledTo.base() != Double.POSITIVE_INFINITY) {
            waiting.add(vertex);
        }
    }

    /** Sets a value and adjusts the vertex's pending message. The caller must correct the receivers' messages. */
    public void setValue(int vertex, double value) {
        log.note(vertex, values[vertex]);
        add(vertex, values[vertex] - value);
        sum += value - values[vertex];
        norm += Math.abs(value) - Math.abs(values[vertex]);
        values[vertex] = value;
    }

    /** Clears the value and the pending message of a vertex that has lost all its edges. */
    public void remove(int vertex) {
        setValue(vertex, 0);
        pending[vertex] = 0;
        overshoot[vertex] = 1;
    }

    /** Sets the share of a vertex's message that returns over its self-loops. The share affects only speed. */
    public void setReturning(int vertex, double share) {
        overshoot[vertex] = share > 0 && share < PROGRESS ? (float) (1 / (1 - share)) : 1;
    }

    /** Corrects the messages on all of a sender's present edges for a change of its out-degree or out-weight. */
    public void resend(int sender, int oldDegree, double oldOutWeight) {
        double value = values[sender];
        int degree = topology.outDegree(sender);
        double outWeight = topology.outWeight(sender);
        for (Adjacency lists : topology.forward()) {
            for (int position = 0; value != 0 && position < lists.size(sender); position++) {
                int receiver = lists.neighbour(sender, position);
                double weight = lists.weight(sender, position);
                double old = oldDegree == 0 ? 0 : along(value, sender, receiver, weight, oldDegree, oldOutWeight);
                add(receiver, along(value, sender, receiver, weight, degree, outWeight) - old);
            }
        }
        activations += degree;
    }

    /**
     * Sends until no pending message is above the threshold.
     *
     * @param mayDiverge true if the messages are not guaranteed to decay
     */
    public void settle(Threshold wanted, boolean mayDiverge) {
        settle(wanted, mayDiverge, Long.MAX_VALUE);
    }

    /**
     * Sends until no pending message is above the threshold. A sum that cannot diverge may pause between two rounds
     * after {@code pauseAfter} activations. The method then returns false and must be called again.
     */
    public boolean settle(Threshold wanted, boolean mayDiverge, long pauseAfter) {
        long before = activations;
        Threshold threshold = new Threshold(Math.max(LEAST_THRESHOLD, wanted.base()), wanted.perEdge());
        boolean allMayWait = !settledTo.within(threshold);
        settledTo = threshold;
        long waitingEdges = allMayWait ? topology.arcs() : waiting.size();
        long lastActivations = 0;
        double urgency = urgencyAtPause;
        urgencyAtPause = 1;
        double leastMass = Double.POSITIVE_INFINITY;
        int stalled = 0;
        long stalledEdges = 0;
        while (allMayWait || !waiting.isEmpty()) {
            workers.checkCancelled();
            Round round = new Round(threshold, urgency);
            if (allMayWait || sweepPays(waiting.size(), waitingEdges)) {
                sweepAll(round, topology.limit() + lastActivations);
                allMayWait = sweepPays(round.waiting, round.waitingEdges);
                if (!allMayWait) {
                    listWaiting(threshold);
                }
            } else {
                sendWaiting(round);
            }
            lastActivations = round.activations;
            sum += round.sumChange;
            norm += round.normChange;
            activations += round.activations;
            waitingEdges = round.waitingEdges;
            urgency = Math.max(1, URGENCY * round.excess());
            stalled = round.waitingMass < PROGRESS * leastMass ? 0 : stalled + 1;
            leastMass = stalled == 0 ? round.waitingMass : leastMass;
            stalledEdges = stalled == 0 ? 0 : stalledEdges + round.waitingEdges;
            boolean exploded = leastMass > 0 && round.waitingMass > DIVERGENT_GROWTH * leastMass;
            if (!Double.isFinite(round.waitingMass) || (mayDiverge && (exploded || isStuck(stalled, stalledEdges)))) {
                throw new ProgramException(
                        Double.isNaN(round.waitingMass)
                                ? "it generates NaN"
                                : "it diverges on this graph: its messages do not fade");
            }
            if (allMayWait && !mayDiverge && activations - before > pauseAfter) {
                settledTo = Threshold.UNLIMITED;
                urgencyAtPause = urgency;
                return false;
            }
        }
        return true;
    }

    /** Whether the sum has stopped converging. Small rounds get longer, as a long path need not shrink a message. */
    private boolean isStuck(int rounds, long edges) {
        return rounds > ROUNDS_WITHOUT_PROGRESS
                && (rounds > topology.limit() || edges > ROUNDS_WITHOUT_PROGRESS * topology.arcs());
    }

    private boolean sweepPays(long vertices, long edges) {
        return LISTED_VERTEX_COST * vertices + LISTED_EDGE_COST * edges > topology.limit();
    }

    private void sendWaiting(Round round) {
        IndexSet listed = waiting;
        waiting = sending;
        sending = listed;
        for (int i = 0, count = listed.size(); i < count; i++) {
            visit(listed.get(i), round);
        }
        listed.clear();
    }

    private void listWaiting(Threshold threshold) {
        int limit = topology.limit();
        for (int block = 0; block < limit; block += BLOCK) {
            for (long rest = above(block, Math.min(limit, block + BLOCK), pending, threshold);
                    rest != 0;
                    rest &= rest - 1) {
                waiting.add(block + Long.numberOfTrailingZeros(rest));
            }
        }
    }

    private void sweepAll(Round round, long steps) {
        int limit = topology.limit();
        log.noteAll(values, limit);
        waiting.clear();
        int count = (int) Math.min(Math.min(MAX_PARTS, workers.threads()), steps / LEAST_STEPS_PER_PART);
        if (count < 2 || !workers.canShare()) {
            sweep(0, limit, pending, round);
            return;
        }
        if (parts.length < count || parts[1].length < limit) {
            parts = new double[count][];
            Arrays.setAll(parts, part -> part == 0 ? pending : new double[pending.length]);
        }
        parts[0] = pending;
        int chunk = limit / (count * CHUNKS_PER_PART) + 1;
        Round[] results = new Round[count];
        // Task 0 works directly in the pending array, so the other tasks first move their vertices' messages out.
        workers.forEach(count * CHUNKS_PER_PART, steps, (index, worker) -> {
            if (index % count != 0) {
                move(
                        pending,
                        parts[index % count],
                        Math.min(limit, index * chunk),
                        Math.min(limit, (index + 1) * chunk));
            }
        });
        workers.forEach(count, steps, (part, worker) -> {
            results[part] = new Round(round.threshold, round.urgency);
            for (int from = part * chunk; from < limit; from += count * chunk) {
                sweep(from, Math.min(limit, from + chunk), parts[part], results[part]);
            }
        });
        workers.forEach(count * CHUNKS_PER_PART, steps, (index, worker) -> {
            for (int part = 1; part < count; part++) {
                move(parts[part], pending, Math.min(limit, index * chunk), Math.min(limit, (index + 1) * chunk));
            }
        });
        Arrays.stream(results).forEach(round::add);
    }

    private static void move(double[] source, double[] target, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            target[vertex] += source[vertex];
            source[vertex] = 0;
        }
    }
}

package org.layph.core.internal.flat;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.program.VertexProgram;

/** The loops of {@link SumKernel} that touch every edge. Each kind of program gets its own copy of this class. */
final class SumLoops extends SumKernel {
    private final Adjacency[] forward;
    private final Adjacency first;
    private final @Nullable Adjacency second;
    private final boolean readsWeight;
    private final boolean readsEnds;

    SumLoops(VertexProgram program, Traits.Reads reads, Topology topology, Workers workers) {
        super(program, topology, workers);
        forward = topology.forward();
        first = forward[0];
        second = forward.length > 1 ? forward[1] : null;
        readsWeight = reads.weight();
        readsEnds = reads.ends();
    }

    @Override
    public double along(double amount, int sender, int receiver, double weight, int outDegree, double outWeight) {
        return program.generate(amount, amount, new EdgeView(topology, sender, receiver, weight, outDegree, outWeight));
    }

    /**
     * Filters each block without branches before sending, because whether a vertex must send is close to random. The
     * result is a bit mask, since a list would make each read wait for the store before it.
     */
    @Override
    void sweep(int from, int to, double[] messages, Round round) {
        for (int block = from; block < to; block += BLOCK) {
            long above = above(block, Math.min(to, block + BLOCK), messages, round.threshold);
            if (above != 0) {
                sendAll(block, keepUrgent(block, above, messages, round), messages, round);
            }
        }
    }

    @Override
    long above(int from, int to, double[] messages, Threshold threshold) {
        double base = threshold.base();
        double perEdge = threshold.perEdge();
        long bits = 0;
        for (int vertex = to - 1; vertex >= from; vertex--) {
            bits = bits << 1 | exceeds(Math.abs(messages[vertex]), base + perEdge * outDegree(vertex));
        }
        return bits;
    }

    /** Counts the vertices of a block that are above their threshold, and returns the urgent ones. */
    private long keepUrgent(int block, long above, double[] messages, Round round) {
        double base = round.threshold.base() * round.urgency;
        double perEdge = round.threshold.perEdge() * round.urgency;
        long urgent = 0;
        long edges = 0;
        double mass = 0;
        for (long rest = above; rest != 0; rest &= rest - 1) {
            int vertex = block + Long.numberOfTrailingZeros(rest);
            int degree = outDegree(vertex);
            double size = Math.abs(messages[vertex]);
            edges += degree;
            mass += size;
            urgent |= rest & -rest & -exceeds(size, base + perEdge * degree);
        }
        round.noteWaiting(Long.bitCount(above), edges, mass);
        return urgent;
    }

    private void sendAll(int block, long senders, double[] messages, Round round) {
        for (long rest = senders; rest != 0; rest &= rest - 1) {
            send(block + Long.numberOfTrailingZeros(rest), messages, round);
        }
    }

    @Override
    void visit(int vertex, Round round) {
        int degree = outDegree(vertex);
        double size = Math.abs(pending[vertex]);
        double threshold = round.threshold.base() + round.threshold.perEdge() * degree;
        if (!(size <= threshold)) {
            round.noteWaiting(1, degree, size);
            if (!(size <= threshold * round.urgency)) {
                sendAndList(vertex, round);
            }
            listIfAbove(vertex, round.threshold);
        }
    }

    private void sendAndList(int sender, Round round) {
        log.note(sender, values[sender]);
        send(sender, pending, round);
        for (Adjacency lists : forward) {
            int[] receivers = lists.neighbours(sender);
            int start = lists.start(sender);
            int end = start + lists.size(sender);
            for (int i = start; i < end; i++) {
                listIfAbove(receivers[i], round.threshold);
            }
        }
    }

    private void listIfAbove(int vertex, Threshold threshold) {
        if (!(Math.abs(pending[vertex]) <= threshold.base() + threshold.perEdge() * outDegree(vertex))) {
            waiting.add(vertex);
        }
    }

    /** Returns 1 if size exceeds limit or is NaN, else 0. Neither may be negative, since their bits are compared. */
    private static long exceeds(double size, double limit) {
        return (Double.doubleToRawLongBits(limit) - Double.doubleToRawLongBits(size)) >>> 63;
    }

    private void send(int sender, double[] messages, Round round) {
        int degree = outDegree(sender);
        double amount = messages[sender] * overshoot[sender];
        double old = values[sender];
        messages[sender] -= amount;
        values[sender] = old + amount;
        round.sumChange += amount;
        round.normChange += Math.abs(old + amount) - Math.abs(old);
        round.activations += degree;
        if (degree > 0) {
            scatter(sender, amount, degree, first, messages);
            if (second != null) {
                scatter(sender, amount, degree, second, messages);
            }
        }
    }

    private void scatter(int sender, double amount, int degree, Adjacency lists, double[] messages) {
        int[] receivers = lists.neighbours(sender);
        Page page = lists.page(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        double outWeight = topology.outWeight(sender);
        double[] weights = page.doubles();
        if (weights != null && readsWeight) {
            for (int i = start; i < end; i++) {
                messages[receivers[i]] += along(amount, sender, receivers[i], weights[i], degree, outWeight);
            }
        } else if (!(readsWeight && page.isWeighted()) && !readsEnds) {
            double message = along(amount, sender, sender, 1, degree, outWeight);
            for (int i = start; i < end; i++) {
                messages[receivers[i]] += message;
            }
        } else {
            for (int i = start; i < end; i++) {
                messages[receivers[i]] +=
                        along(amount, sender, receivers[i], page.weight(sender, start, i), degree, outWeight);
            }
        }
    }

    private int outDegree(int vertex) {
        return second == null ? first.size(vertex) : first.size(vertex) + second.size(vertex);
    }
}

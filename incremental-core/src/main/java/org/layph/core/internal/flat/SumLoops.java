package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.program.VertexProgram;

/** The loops of {@link SumKernel} that touch every edge. Copied for each kind of program. */
final class SumLoops extends SumKernel {
    private final Adjacency[] forward;
    private final boolean readsWeight;
    private final boolean readsEnds;

    SumLoops(VertexProgram program, Traits.Reads reads, Topology topology, Workers workers) {
        super(program, topology, workers);
        forward = topology.forward();
        readsWeight = reads.weight();
        readsEnds = reads.ends();
    }

    @Override
    public double along(double amount, int sender, int receiver, double weight, int outDegree, double outWeight) {
        return program.generate(amount, amount, new EdgeView(topology, sender, receiver, weight, outDegree, outWeight));
    }

    /** Whether a vertex is due is close to random, so each block is filtered without branches before any of it sends. */
    @Override
    void sweep(int from, int to, double[] messages, Round round) {
        double base = round.threshold.base();
        int[] due = round.due;
        for (int block = from; block < to; block += Round.BLOCK) {
            int end = Math.min(to, block + Round.BLOCK);
            int count = 0;
            for (int vertex = block; vertex < end; vertex++) {
                due[count] = vertex;
                count += exceeds(Math.abs(messages[vertex]), base);
            }
            count = keepDue(count, messages, round);
            for (int i = 0; i < count; i++) {
                send(due[i], messages, round);
            }
        }
    }

    @Override
    void sendListed(IndexSet vertices, Round round) {
        double base = round.threshold.base();
        int[] due = round.due;
        for (int block = 0; block < vertices.size(); block += Round.BLOCK) {
            int listed = Math.min(Round.BLOCK, vertices.size() - block);
            for (int i = 0; i < listed; i++) {
                due[i] = vertices.get(block + i);
            }
            int count = keepDue(listed, pending, round);
            for (int i = 0; i < count; i++) {
                log.note(due[i], values[due[i]]);
                send(due[i], pending, round);
                for (Adjacency lists : forward) {
                    listReceivers(due[i], lists, base);
                }
            }
            for (int i = 0; i < listed; i++) {
                int vertex = vertices.get(block + i);
                if (Math.abs(pending[vertex]) > base + round.threshold.perEdge() * outDegree(vertex)) {
                    waiting.add(vertex);
                }
            }
        }
    }

    private void listReceivers(int sender, Adjacency lists, double base) {
        int[] receivers = lists.neighbours(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        for (int i = start; i < end; i++) {
            if (!(Math.abs(pending[receivers[i]]) <= base)) {
                waiting.add(receivers[i]);
            }
        }
    }

    /** Counts those of the round's candidates that are above their threshold, and keeps the urgent ones. */
    private int keepDue(int candidates, double[] messages, Round round) {
        double base = round.threshold.base();
        double perEdge = round.threshold.perEdge();
        double urgency = round.urgency;
        int[] due = round.due;
        int kept = 0;
        int above = 0;
        long edges = 0;
        double mass = 0;
        for (int i = 0; i < candidates; i++) {
            int vertex = due[i];
            int degree = outDegree(vertex);
            double size = Math.abs(messages[vertex]);
            double threshold = base + perEdge * degree;
            int isAbove = exceeds(size, threshold);
            above += isAbove;
            edges += degree & -isAbove;
            mass += size * isAbove;
            due[kept] = vertex;
            kept += exceeds(size, threshold * urgency);
        }
        round.waiting += above;
        round.waitingEdges += edges;
        round.waitingMass += mass;
        return kept;
    }

    /** 1 or 0, for numbers that are not negative, whose bits sort as they do; NaN exceeds everything. */
    private static int exceeds(double size, double limit) {
        return (int) ((Double.doubleToRawLongBits(limit) - Double.doubleToRawLongBits(size)) >>> 63);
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
            scatter(sender, amount, degree, forward[0], messages);
            if (forward.length > 1) {
                scatter(sender, amount, degree, forward[1], messages);
            }
        }
    }

    private void scatter(int sender, double amount, int degree, Adjacency lists, double[] messages) {
        int[] receivers = lists.neighbours(sender);
        Page page = lists.page(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        double outWeight = topology.outWeight(sender);
        if (!(readsWeight && page.isWeighted()) && !readsEnds) {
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
        return forward.length == 1 ? forward[0].size(vertex) : forward[0].size(vertex) + forward[1].size(vertex);
    }
}

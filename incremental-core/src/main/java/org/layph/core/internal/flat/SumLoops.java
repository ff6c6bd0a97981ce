package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.IndexSet;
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

    @Override
    void sweep(int from, int to, double[] messages, Round round) {
        double base = round.threshold.base();
        for (int vertex = from; vertex < to; vertex++) {
            if (!(Math.abs(messages[vertex]) <= base)) {
                int degree = outDegree(vertex);
                if (isDue(messages[vertex], degree, round)) {
                    send(vertex, degree, messages, round);
                }
            }
        }
    }

    @Override
    void sendListed(IndexSet vertices, Round round) {
        double base = round.threshold.base();
        double[] messages = pending;
        for (int i = 0; i < vertices.size(); i++) {
            int vertex = vertices.get(i);
            if (Math.abs(messages[vertex]) <= base) {
                continue;
            }
            int degree = outDegree(vertex);
            int waitingBefore = round.waiting;
            if (isDue(messages[vertex], degree, round)) {
                log.note(vertex, values[vertex]);
                send(vertex, degree, messages, round);
                for (Adjacency lists : forward) {
                    listReceivers(vertex, lists, base);
                }
                waiting.add(vertex);
            } else if (round.waiting > waitingBefore) {
                waiting.add(vertex);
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

    private static boolean isDue(double message, int degree, Round round) {
        double size = Math.abs(message);
        double threshold = round.threshold.base() + round.threshold.perEdge() * degree;
        if (size <= threshold) {
            return false;
        }
        round.waiting++;
        round.waitingMass += size;
        round.waitingThresholds += threshold;
        round.waitingEdges += degree;
        return size > threshold * round.urgency;
    }

    private void send(int sender, int degree, double[] messages, Round round) {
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
        double[] weights = readsWeight ? lists.weights(sender) : null;
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        double outWeight = topology.outWeight(sender);
        if (weights == null && !readsEnds) {
            double message = along(amount, sender, sender, 1, degree, outWeight);
            for (int i = start; i < end; i++) {
                messages[receivers[i]] += message;
            }
        } else {
            for (int i = start; i < end; i++) {
                messages[receivers[i]] +=
                        along(amount, sender, receivers[i], weights == null ? 1 : weights[i], degree, outWeight);
            }
        }
    }

    private int outDegree(int vertex) {
        return forward.length == 1 ? forward[0].size(vertex) : forward[0].size(vertex) + forward[1].size(vertex);
    }
}

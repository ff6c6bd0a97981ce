package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Topology;
import org.layph.program.Edge;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/** The loops of {@link PathKernel} that touch every edge. Copied for each kind of program. */
final class PathLoops extends PathKernel {
    private static final int ROUNDS_BETWEEN_CYCLE_CHECKS = 32;
    private static final int LEAST_STEPS_BETWEEN_CYCLE_CHECKS = 1_000_000;

    private static final int GROUP = 32;

    private final int[] group = new int[GROUP];
    private final double[] groupKeys = new double[GROUP];
    private final Adjacency[] forward;
    private final Adjacency[] backward;

    PathLoops(VertexProgram program, Aggregate aggregate, Topology topology, Seeds seeds, Trimming trimming) {
        super(program, aggregate, topology, seeds, trimming);
        forward = topology.forward();
        backward = topology.backward();
    }

    @Override
    double keyAlong(double key, int sender, int receiver, double weight) {
        double message = sign * key;
        Edge edge = new EdgeView(topology, sender, receiver, weight, outDegree(sender), topology.outWeight(sender));
        double result = sign * program.generate(message, message, edge);
        if (Double.isNaN(result)) {
            throw notANumber(sender, receiver);
        }
        return result;
    }

    private int outDegree(int vertex) {
        return forward.length == 1 ? forward[0].size(vertex) : forward[0].size(vertex) + forward[1].size(vertex);
    }

    @Override
    void propagate() {
        long allowance = (long) ROUNDS_BETWEEN_CYCLE_CHECKS * topology.limit() + LEAST_STEPS_BETWEEN_CYCLE_CHECKS;
        long steps = 0;
        for (int taken = queue.pop(group, groupKeys); taken > 0; taken = queue.pop(group, groupKeys)) {
            int count = dropOutdatedAndFetch(taken);
            for (int i = 0; i < count; i++) {
                int sender = group[i];
                if (keys[sender] == groupKeys[i]) {
                    send(sender, forward[0]);
                    if (forward.length > 1) {
                        send(sender, forward[1]);
                    }
                }
            }
            steps += count;
            if (steps > allowance) {
                failOnCycle();
                steps = 0;
            }
        }
    }

    /** Reads ahead what sending will need, in loops without branches, so that the cache misses overlap. */
    private int dropOutdatedAndFetch(int taken) {
        int count = 0;
        for (int i = 0; i < taken; i++) {
            int vertex = group[i];
            double key = groupKeys[i];
            group[count] = vertex;
            groupKeys[count] = key;
            long difference = Double.doubleToRawLongBits(key) ^ Double.doubleToRawLongBits(keys[vertex]);
            count += (int) (~(difference | -difference) >>> 63);
        }
        long read = 0;
        for (int i = 0; i < count; i++) {
            read += forward[0].fetch(group[i]) + supports[group[i]];
        }
        fetched = read;
        return count;
    }

    private void send(int sender, Adjacency lists) {
        double[] known = keys;
        double key = known[sender];
        double message = sign * key;
        int[] receivers = lists.neighbours(sender);
        float[] floats = lists.floatWeights(sender);
 double[] doubles = lists.doubleWeights(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        int degree = outDegree(sender);
        double outWeight = topology.outWeight(sender);
        for (int i = start; i < end; i++) {
            int receiver = receivers[i];
            Edge edge = new EdgeView(topology, sender, receiver, Adjacency.weightAt(floats, doubles, i), degree, outWeight);
            double offered = sign * program.generate(message, message, edge);
            if (!(offered >= known[receiver])) {
                if (!(offered >= key)) {
                    if (Double.isNaN(offered)) {
                        throw notANumber(sender, receiver);
                    }
                    usedImprovingEdge = true;
                }
                if (logging) {
                    log.note(receiver, known[receiver]);
                }
                known[receiver] = offered;
                supports[receiver] = support(level(sender) + 1, sender);
                queue.push(receiver, offered);
            }
        }
        activations += end - start;
    }

    @Override
    double findBest(int vertex) {
        double best = noKey;
        for (Adjacency lists : backward) {
            int[] senders = lists.neighbours(vertex);
            float[] floats = lists.floatWeights(vertex);
 double[] doubles = lists.doubleWeights(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                double key = keys[senders[i]];
                if (key < noKey) {
                    double offered = keyAlong(key, senders[i], vertex, Adjacency.weightAt(floats, doubles, i));
                    if (offered < best) {
                        best = offered;
                        bestSender = senders[i];
                    }
                }
            }
            activations += end - start;
        }
        return best;
    }

    @Override
    int findSupport(int vertex) {
        double own = keys[vertex];
        for (Adjacency lists : backward) {
            int[] senders = lists.neighbours(vertex);
            float[] floats = lists.floatWeights(vertex);
 double[] doubles = lists.doubleWeights(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                int sender = senders[i];
                double key = keys[sender];
                if (key < own || (key == own && level(sender) < level(vertex))) {
                    activations++;
                    if (keyAlong(key, sender, vertex, Adjacency.weightAt(floats, doubles, i)) <= own) {
                        return sender;
                    }
                }
            }
        }
        return ROOT;
    }

    @Override
    void suspectChildren(int vertex) {
        for (Adjacency lists : forward) {
            int[] receivers = lists.neighbours(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                if (parent(receivers[i]) == vertex) {
                    suspects.add(receivers[i]);
                }
            }
        }
    }
}

package org.layph.core.internal.flat;

import static org.layph.core.internal.flat.DependenceTree.ROOT;
import static org.layph.core.internal.flat.DependenceTree.UNDECIDED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.program.Edge;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/** The loops of {@link PathKernel} that touch every edge. Each kind of program gets its own copy of this class. */
final class PathLoops extends PathKernel {
    /** The most edges that are scanned at a time, so that the candidates stay in the cache. */
    private static final int SLICE = 256;

    private final int[] group = new int[Buckets.CHUNK];
    private final double[] groupKeys = new double[Buckets.CHUNK];

    /** Edges that improved their receiver's key when they were scanned, with the sender in the high half. */
    private final long[] candidateEdges = new long[2 * SLICE];

    private final double[] candidateKeys = new double[2 * SLICE];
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
    int sendNext() {
        int taken = queue.pop(group, groupKeys);
        int count = dropOutdated(taken);
        fetchVertices(group, 0, count);
        for (Adjacency lists : forward) {
            fetched += lists.fetch(group, 0, count);
            sendGroup(count, lists);
        }
        for (int i = 0; i < count && !movedDown.isEmpty(); i++) {
            // After an improving edge the parents may form a cycle, and no trimming reads the levels.
            if (movedDown.remove(group[i]) && !usedImprovingEdge) {
                deepenChildren(group[i]);
            }
        }
        return taken;
    }

    /** Moves down the children that a tie has left on the vertex's level or above, and queues them to pass that on. */
    private void deepenChildren(int vertex) {
        int level = tree.level(vertex);
        for (Adjacency lists : forward) {
            int[] receivers = lists.neighbours(vertex);
            int start = lists.start(vertex);
            for (int i = start, end = start + lists.size(vertex); i < end; i++) {
                int child = receivers[i];
                if (tree.parent(child) == vertex && tree.level(child) <= level) {
                    tree.attach(child, vertex);
                    movedDown.add(child);
                    queue.push(child, keys[child]);
                }
            }
        }
    }

    /** Drops the queue entries whose key is outdated. The loop has no branch on a key, so cache misses overlap. */
    private int dropOutdated(int taken) {
        int count = 0;
        for (int i = 0; i < taken; i++) {
            int vertex = group[i];
            double key = groupKeys[i];
            group[count] = vertex;
            groupKeys[count] = key;
            long difference = Double.doubleToRawLongBits(key) ^ Double.doubleToRawLongBits(keys[vertex]);
            count += (int) (~(difference | -difference) >>> 63);
        }
        return count;
    }

    private void sendGroup(int count, Adjacency lists) {
        int candidates = 0;
        for (int i = 0; i < count; i++) {
            int sender = group[i];
            int size = lists.size(sender);
            for (int from = 0; from < size; from += SLICE) {
                candidates = scan(sender, groupKeys[i], lists, from, Math.min(size, from + SLICE), candidates);
                if (candidates > SLICE) {
                    acceptCandidates(candidates);
                    candidates = 0;
                }
            }
            activations += size;
        }
        acceptCandidates(candidates);
    }

    /**
     * Appends the edges of a slice that improve their receiver's key to the candidates, and returns the new count. That
     * test is close to random, and a branch on it would make each read of a key wait for the one before.
     */
    private int scan(int sender, double key, Adjacency lists, int from, int to, int candidates) {
        double message = sign * key;
        Page page = lists.page(sender);
        int[] receivers = page.neighbours();
        int start = lists.start(sender);
        int degree = outDegree(sender);
        double outWeight = topology.outWeight(sender);
        int count = candidates;
        for (int slot = start + from; slot < start + to; slot++) {
            int receiver = receivers[slot];
            double weight = readsWeight ? page.weight(sender, start, slot) : 1;
            Edge edge = new EdgeView(topology, sender, receiver, weight, degree, outWeight);
            double offered = sign * program.generate(message, message, edge);
            if (Double.isNaN(offered)) {
                throw notANumber(sender, receiver);
            }
            candidateEdges[count] = (long) sender << 32 | receiver;
            candidateKeys[count] = offered;
            count += (int) (Double.doubleToRawLongBits(offered - keys[receiver]) >>> 63);
        }
        return count;
    }

    private void acceptCandidates(int count) {
        for (int i = 0; i < count; i++) {
            relax((int) candidateEdges[i], candidateKeys[i], (int) (candidateEdges[i] >>> 32));
        }
    }

    @Override
    double findBest(int vertex) {
        double best = noKey;
        for (Adjacency lists : backward) {
            int[] senders = lists.neighbours(vertex);
            Page page = lists.page(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                double key = keys[senders[i]];
                if (key < noKey) {
                    double offered = keyAlong(key, senders[i], vertex, readsWeight ? page.weight(vertex, start, i) : 1);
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
            Page page = lists.page(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                int sender = senders[i];
                double key = keys[sender];
                if (key < own || (key == own && comesBefore(sender, vertex))) {
                    activations++;
                    if (keyAlong(key, sender, vertex, readsWeight ? page.weight(vertex, start, i) : 1) <= own) {
                        return sender;
                    }
                }
            }
        }
        return ROOT;
    }

    private boolean comesBefore(int first, int second) {
        return tree.level(first) < tree.level(second) || (tree.level(first) == tree.level(second) && first < second);
    }

    /** Among equal offers the highest sender wins, so that the vertex does not move down without need. */
    @Override
    double findSafeKey(int vertex, int level) {
        double best = noKey;
        for (Adjacency lists : backward) {
            int[] senders = lists.neighbours(vertex);
            Page page = lists.page(vertex);
            int start = lists.start(vertex);
            for (int i = start, end = start + lists.size(vertex); i < end; i++) {
                int sender = senders[i];
                if (tree.level(sender) <= level && tree.parent(sender) != UNDECIDED && keys[sender] < noKey) {
                    activations++;
                    double offered =
                            keyAlong(keys[sender], sender, vertex, readsWeight ? page.weight(vertex, start, i) : 1);
                    if (offered < best
                            || (offered == best && best < noKey && tree.level(sender) < tree.level(bestSender))) {
                        best = offered;
                        bestSender = sender;
                    }
                }
            }
        }
        return best;
    }

    @Override
    void listChildren(int vertex, IntArrayList children) {
        for (Adjacency lists : forward) {
            int[] receivers = lists.neighbours(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                if (tree.parent(receivers[i]) == vertex) {
                    children.add(receivers[i]);
                }
            }
        }
    }
}

package org.layph.layering.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;

/**
 * Louvain's method ("Fast unfolding of communities in large networks") with a cap on the size of a community.
 *
 * <p>The method ignores direction and counts edges, not weights, since a weight does not make an edge cost more. After
 * the first pass of a level, only nodes with a neighbour that moved are tried again. Fixed ranges of nodes are first
 * processed in parallel and independently, so the result does not depend on the number of threads.
 */
public final class Louvain {
    /** The community of a vertex that is outside the region. */
    public static final int OUTSIDE = -1;

    private static final int MAX_PASSES = 6;

    /** A level ends when a pass moves no more than the number of nodes divided by this number. */
    private static final int SETTLED = 100;

    /** A node is tightly tied to a community if at least this share of its edges leads there. */
    private static final double TIGHT = 0.05;

    /** The least number of nodes in a range that one thread processes alone. */
    private static final int RANGE = 1 << 15;

    /** The least cap on a community that a loosely tied node may join, unless the overall cap is smaller. */
    private static final int LEAST_LOOSE_CAP = 650;

    private static final int LOOSE_SHARE_OF_CAP = 16;

    private final int cap;
    private final int looseCap;
    private final double totalDegree;
    private final Workers workers;

    private Louvain(int cap, double totalDegree, Workers workers) {
        this.cap = cap;
        looseCap = Math.min(cap, Math.max(LEAST_LOOSE_CAP, cap / LOOSE_SHARE_OF_CAP));
        this.totalDegree = totalDegree;
        this.workers = workers;
    }

    /**
     * Divides a region of the graph, given as ascending vertices, into communities of at most {@code cap} vertices.
     *
     * @param allArcs the number of arcs in the whole graph, which scales modularity even if {@code graph} is an excerpt
     */
    public static Partition divide(GraphStore graph, int[] region, long allArcs, int cap, Workers workers) {
        return new Louvain(cap, (double) Math.max(1, allArcs), workers).divide(graph.view(true), region);
    }

    private Partition divide(GraphView view, int[] region) {
        int[] sizes = new int[view.limit()];
        double[] degrees = new double[view.limit()];
        for (int vertex : region) {
            sizes[vertex] = 1;
            degrees[vertex] = view.outDegree(vertex);
        }
        return divide(new Level(view.forward(), false, region, sizes, degrees));
    }

    /**
     * Divides a graph that is already contracted. The lists must be symmetric, and a weight is the number of edges that
     * join two nodes. The cap limits the sum of the sizes of a community's nodes.
     */
    public static Partition divideContracted(Adjacency lists, int[] sizes, double[] degrees, int cap, Workers workers) {
        int[] nodes = IntStream.range(0, sizes.length).toArray();
        return new Louvain(cap, Math.max(1, Arrays.stream(degrees).sum()), workers)
                .divide(new Level(new Adjacency[] {lists}, true, nodes, sizes, degrees));
    }

    private Partition divide(Level finest) {
        int[] region = finest.nodes();
        Level level = finest;
        Partition vertices = move(level);
        Partition nodes = vertices;
        while (nodes.count() < level.nodes().length) {
            level = contract(level, nodes);
            nodes = move(level);
            int[] community = vertices.communityOf();
            for (int vertex : region) {
                community[vertex] = nodes.communityOf()[community[vertex]];
            }
            vertices = new Partition(region, community, nodes.count());
        }
        return vertices;
    }

    private Partition move(Level level) {
        Moves moves = new Moves(level);
        int[] nodes = level.nodes();
        int ranges = nodes.length / RANGE;
        LinkWeights[] linksByWorker = new LinkWeights[workers.threads()];
        workers.forEach(ranges < 2 ? 0 : ranges, nodes.length, (range, worker) -> {
            if (linksByWorker[worker] == null) {
                linksByWorker[worker] = new LinkWeights(level.sizes().length);
            }
            moves.settle(
                    (int) ((long) nodes.length * range / ranges),
                    (int) ((long) nodes.length * (range + 1) / ranges),
                    linksByWorker[worker]);
        });
        for (int node : nodes) {
            moves.due[node] |= moves.onBorder[node];
        }
        moves.settle(
                0, nodes.length, linksByWorker[0] == null ? new LinkWeights(level.sizes().length) : linksByWorker[0]);
        return Partition.renumbered(nodes, moves.community);
    }

    /** The communities of one level while its nodes move. A community has the number of its initial node. */
    private final class Moves {
        final Level level;
        final int[] community;
        final int[] sizes;
        final double[] degrees;
        final boolean[] due;

        /** Whether the node has a neighbour in another range. */
        final boolean[] onBorder;

        Moves(Level level) {
            this.level = level;
            sizes = level.sizes().clone();
            degrees = level.degrees().clone();
            community = new int[sizes.length];
            due = new boolean[sizes.length];
            onBorder = new boolean[sizes.length];
            Arrays.fill(community, OUTSIDE);
            for (int node : level.nodes()) {
                community[node] = node;
                due[node] = true;
            }
        }

        /** Moves the nodes of a range between that range's communities, and touches no state of any other node. */
        void settle(int from, int to, LinkWeights links) {
            int[] nodes = level.nodes();
            int low = from == 0 ? 0 : nodes[from];
            int high = to == nodes.length ? sizes.length : nodes[to];
            int moved = Integer.MAX_VALUE;
            for (int pass = 0; pass < MAX_PASSES && moved > (to - from) / SETTLED; pass++) {
                workers.checkCancelled();
                moved = 0;
                for (int i = from; i < to; i++) {
                    moved += due[nodes[i]] && tryToMove(nodes[i], low, high, links) ? 1 : 0;
                }
            }
        }

        /** Returns whether the node moved. If most of its edges leave the range, it waits until all ranges are done. */
        private boolean tryToMove(int node, int low, int high, LinkWeights links) {
            due[node] = false;
            double leaving = level.sumLinks(node, community, low, high, links);
            onBorder[node] = leaving > 0;
            int from = community[node];
            sizes[from] -= level.sizes()[node];
            degrees[from] -= level.degrees()[node];
            int to = 2 * leaving > level.degrees()[node]
                    ? from
                    : bestCommunity(level, node, from, links, sizes, degrees);
            links.clear();
            community[node] = to;
            sizes[to] += level.sizes()[node];
            degrees[to] += level.degrees()[node];
            if (to != from) {
                level.markNeighbours(node, low, high, due);
            }
            return to != from;
        }
    }

    private int bestCommunity(Level level, int node, int from, LinkWeights links, int[] sizes, double[] degrees) {
        double share = level.degrees()[node] / totalDegree;
        int best = from;
        double bestGain = links.weights[from] - share * degrees[from];
        for (int i = 0; i < links.count; i++) {
            int candidate = links.keys[i];
            double gain = links.weights[candidate] - share * degrees[candidate];
            int size = sizes[candidate] + level.sizes()[node];
            boolean tight = links.weights[candidate] >= TIGHT * level.degrees()[node];
            if (gain > bestGain && size <= (tight ? cap : looseCap)) {
                best = candidate;
                bestGain = gain;
            }
        }
        return best;
    }

    /** Returns the graph of the communities. Edges inside a community count in its degree but give no self-loop. */
    private Level contract(Level level, Partition partition) {
        int count = partition.count();
        int[][] members = partition.members();
        int[] sizes = new int[count];
        double[] degrees = new double[count];
        int[] room = new int[count];
        int[][] neighbours = new int[count][];
        float[][] weights = new float[count][];
        LinkWeights[] linksByWorker = new LinkWeights[workers.threads()];
        Arrays.setAll(linksByWorker, worker -> new LinkWeights(count));
        int chunk = count / (16 * workers.threads()) + 1;
        workers.forEach((count + chunk - 1) / chunk, 8L * level.nodes().length, (index, worker) -> {
            LinkWeights links = linksByWorker[worker];
            for (int community = index * chunk; community < Math.min(count, (index + 1) * chunk); community++) {
                for (int node : members[community]) {
                    sizes[community] += level.sizes()[node];
                    degrees[community] += level.degrees()[node];
                    level.sumLinks(node, partition.communityOf(), 0, Integer.MAX_VALUE, links);
                }
                room[community] = links.count;
                neighbours[community] = Arrays.copyOf(links.keys, links.count);
                weights[community] = new float[links.count];
                for (int i = 0; i < links.count; i++) {
                    weights[community][i] = (float) links.weights[links.keys[i]];
                }
                links.clear();
            }
        });
        Adjacency lists = Adjacency.withRoom(room, count, true, Adjacency.PAGE_SIZE);
        for (int community = 0; community < count; community++) {
            for (int i = 0; i < room[community]; i++) {
                if (neighbours[community][i] != community) {
                    lists.append(community, neighbours[community][i], weights[community][i]);
                }
            }
        }
        return new Level(
                new Adjacency[] {lists}, true, IntStream.range(0, count).toArray(), sizes, degrees);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Level(Adjacency[] lists, boolean weighted, int[] nodes, int[] sizes, double[] degrees) {
        /** Sums by community the links to nodes from low up to high, and returns the weight of all other links. */
        double sumLinks(int node, int[] community, int low, int high, LinkWeights links) {
            double leaving = 0;
            for (Adjacency adjacency : lists) {
                int[] neighbours = adjacency.neighbours(node);
                double[] weights = weighted ? adjacency.weights(node) : null;
                int start = adjacency.start(node);
                int end = start + adjacency.size(node);
                for (int i = start; i < end; i++) {
                    int neighbour = neighbours[i];
                    double weight = weights == null ? 1 : weights[i];
                    if (neighbour < low || neighbour >= high) {
                        leaving += weight;
                    } else if (community[neighbour] != OUTSIDE && neighbour != node) {
                        links.add(community[neighbour], weight);
                    }
                }
            }
            return leaving;
        }

        void markNeighbours(int node, int low, int high, boolean[] marks) {
            for (Adjacency adjacency : lists) {
                int[] neighbours = adjacency.neighbours(node);
                int start = adjacency.start(node);
                int end = start + adjacency.size(node);
                for (int i = start; i < end; i++) {
                    if (neighbours[i] >= low && neighbours[i] < high) {
                        marks[neighbours[i]] = true;
                    }
                }
            }
        }
    }

    /** Positive weights summed by community. Clearing takes time proportional to the number of nonzero sums. */
    private static final class LinkWeights {
        final double[] weights;
        final int[] keys;
        int count;

        LinkWeights(int limit) {
            weights = new double[limit];
            keys = new int[limit];
        }

        void add(int key, double weight) {
            if (weights[key] == 0) {
                keys[count++] = key;
            }
            weights[key] += weight;
        }

        void clear() {
            for (int i = 0; i < count; i++) {
                weights[keys[i]] = 0;
            }
            count = 0;
        }
    }
}

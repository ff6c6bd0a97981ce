package org.layph.cli.internal.verify;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Program;
import org.layph.program.Vertex;

/**
 * A graph's edges as a program sees them, copied out through the public interface for {@code --verify}. Vertices are
 * numbered in the order of their ids, and a sender's edges are sorted by weight: the order in which messages fold.
 */
final class PlainGraph {
    private static final long EXACT = 1L << 53;

    private final Node[] nodes;
    private final Object2IntOpenHashMap<VertexId> indexes = new Object2IntOpenHashMap<>();
    private final boolean idsAreLabels;

    /** Receives the edges of one sender. */
    @FunctionalInterface
    interface Receiver {
        void accept(int receiver, Edge edge);
    }

    PlainGraph(Graph graph, Program program) {
        List<VertexId> ids = graph.vertices();
        idsAreLabels = ids.stream().allMatch(id -> id.isNumber() && -EXACT <= id.number() && id.number() <= EXACT);
        nodes = new Node[ids.size()];
        for (int index = 0; index < nodes.length; index++) {
            VertexId id = ids.get(index);
            nodes[index] = new Node(id, idsAreLabels ? (double) id.number() : index);
            indexes.put(id, index);
        }
        boolean directed = graph.isDirected();
        boolean ignoreDirection = program.ignoresDirection();
        boolean backwards = program.followsEdgesBackwards();
        graph.forEachEdge((source, target, weight) -> {
            int from = indexes.getInt(backwards ? target : source);
            int to = indexes.getInt(backwards ? source : target);
            nodes[from].add(to, weight);
            if (directed ? ignoreDirection : from != to) {
                nodes[to].add(from, weight);
            }
        });
        Arrays.stream(nodes).forEach(Node::sort);
    }

    int size() {
        return nodes.length;
    }

    Vertex vertex(int index) {
        return nodes[index];
    }

    /** Returns -1 if there is no such vertex. */
    int indexOf(VertexId id) {
        return indexes.getOrDefault(id, -1);
    }

    Optional<VertexId> idOf(double label) {
        if (label != Math.rint(label) || Double.isInfinite(label)) {
            return Optional.empty();
        }
        if (idsAreLabels) {
            return Optional.of(VertexId.of((long) label));
        }
        return label >= 0 && label < nodes.length ? Optional.of(nodes[(int) label].id) : Optional.empty();
    }

    /** In the order of {@link #forEachEdge}. Do not change it. */
    int[] receivers(int sender) {
        return nodes[sender].targets;
    }

    void forEachEdge(int sender, Receiver receiver) {
        Arc arc = new Arc(nodes[sender]);
        for (; arc.position < arc.from.degree; arc.position++) {
            receiver.accept(arc.from.targets[arc.position], arc);
        }
    }

    private static final class Node implements Vertex {
        private final VertexId id;
        private final double label;
        private int[] targets = IntArrays.EMPTY_ARRAY;
        private double[] weights = DoubleArrays.EMPTY_ARRAY;
        private int degree;
        private double outWeight;

        Node(VertexId id, double label) {
            this.id = id;
            this.label = label;
        }

        void add(int target, double weight) {
            targets = IntArrays.grow(targets, degree + 1);
            weights = DoubleArrays.grow(weights, degree + 1);
            targets[degree] = target;
            weights[degree++] = weight;
            outWeight += weight;
        }

        void sort() {
            int[] order = IntStream.range(0, degree).toArray();
            DoubleArrays.quickSortIndirect(order, weights, 0, degree);
            DoubleArrays.stabilize(order, weights, 0, degree);
            int[] unsorted = targets;
            targets = new int[degree];
            Arrays.setAll(targets, position -> unsorted[order[position]]);
            weights = Arrays.copyOf(weights, degree);
            Arrays.sort(weights);
        }

        @Override
        public VertexId id() {
            return id;
        }

        @Override
        public boolean is(VertexId other) {
            return id.equals(other);
        }

        @Override
        public double label() {
            return label;
        }
    }

    private final class Arc implements Edge {
        private final Node from;
        private int position;

        Arc(Node from) {
            this.from = from;
        }

        @Override
        public double weight() {
            return from.weights[position];
        }

        @Override
        public int outDegree() {
            return from.degree;
        }

        @Override
        public double outWeight() {
            return from.outWeight;
        }

        @Override
        public Vertex sender() {
            return from;
        }

        @Override
        public Vertex receiver() {
            return nodes[from.targets[position]];
        }
    }
}

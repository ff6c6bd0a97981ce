package org.layph.cli.internal.verify;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToIntFunction;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Program;
import org.layph.program.Vertex;

/**
 * A graph's edges as a program sees them, copied out through the public interface for {@code --verify}. Vertices are
 * numbered in the order of their ids, and a sender's edges are sorted by weight: the order in which messages fold.
 * An arc takes 4 bytes, or 12 with a weight, so that a check fits the heap in which a layered engine has run.
 */
final class PlainGraph {
    private final SortedIds ids;
    private final int[][] targets;

    /** Empty for a sender whose weights are all 1. */
    private final double[][] weights;

    private final double[] outWeights;

    /** Receives the edges of one sender. */
    @FunctionalInterface
    interface Receiver {
        void accept(int receiver, Edge edge);
    }

    @FunctionalInterface
    private interface ArcVisitor {
        void visit(int sender, int receiver, double weight);
    }

    PlainGraph(Graph graph, Program program) {
        ids = new SortedIds(graph);
        ToIntFunction<VertexId> indexer = ids.indexer();
        int[] degrees = new int[ids.size()];
        BitSet weighted = new BitSet();
        forEachArc(graph, program, indexer, (sender, receiver, weight) -> {
            degrees[sender]++;
            if (weight != 1) {
                weighted.set(sender);
            }
        });
        targets = new int[ids.size()][];
        weights = new double[ids.size()][];
        outWeights = new double[ids.size()];
        Arrays.setAll(targets, sender -> new int[degrees[sender]]);
        Arrays.setAll(weights, sender -> weighted.get(sender) ? new double[degrees[sender]] : DoubleArrays.EMPTY_ARRAY);
        Arrays.fill(degrees, 0);
        forEachArc(graph, program, indexer, (sender, receiver, weight) -> {
            int position = degrees[sender]++;
            targets[sender][position] = receiver;
            outWeights[sender] += weight;
            if (weights[sender].length > 0) {
                weights[sender][position] = weight;
            }
        });
        weighted.stream().forEach(this::sortByWeight);
    }

    private static void forEachArc(Graph graph, Program program, ToIntFunction<VertexId> indexer, ArcVisitor visitor) {
        boolean directed = graph.isDirected();
        boolean ignoreDirection = program.ignoresDirection();
        boolean backwards = program.followsEdgesBackwards();
        graph.forEachEdge((source, target, weight) -> {
            int from = indexer.applyAsInt(backwards ? target : source);
            int to = indexer.applyAsInt(backwards ? source : target);
            visitor.visit(from, to, weight);
            if (directed ? ignoreDirection : from != to) {
                visitor.visit(to, from, weight);
            }
        });
    }

    /** Equal weights keep their order. */
    private void sortByWeight(int sender) {
        double[] row = weights[sender];
        int[] receivers = targets[sender];
        it.unimi.dsi.fastutil.Arrays.mergeSort(
                0, row.length, (first, second) -> Double.compare(row[first], row[second]), (first, second) -> {
                    DoubleArrays.swap(row, first, second);
                    IntArrays.swap(receivers, first, second);
                });
    }

    int size() {
        return ids.size();
    }

    SortedIds ids() {
        return ids;
    }

    Vertex vertex(int index) {
        return new Node(ids, index);
    }

    /** Returns -1 if there is no such vertex. */
    int indexOf(VertexId id) {
        return ids.indexOf(id);
    }

    /** In the order of {@link #forEachEdge}. Do not change it. */
    int[] receivers(int sender) {
        return targets[sender];
    }

    void forEachEdge(int sender, Receiver receiver) {
        Arc arc = new Arc(sender);
        for (; arc.position < targets[sender].length; arc.position++) {
            receiver.accept(targets[sender][arc.position], arc);
        }
    }

    private record Node(SortedIds ids, int index) implements Vertex {
        @Override
        public VertexId id() {
            return ids.get(index);
        }

        @Override
        public boolean is(VertexId other) {
            return id().equals(other);
        }

        @Override
        public double label() {
            return ids.label(index);
        }
    }

    private final class Arc implements Edge {
        private final int from;
        private int position;

        Arc(int from) {
            this.from = from;
        }

        @Override
        public double weight() {
            return weights[from].length == 0 ? 1 : weights[from][position];
        }

        @Override
        public int outDegree() {
            return targets[from].length;
        }

        @Override
        public double outWeight() {
            return outWeights[from];
        }

        @Override
        public Vertex sender() {
            return vertex(from);
        }

        @Override
        public Vertex receiver() {
            return vertex(targets[from][position]);
        }
    }
}

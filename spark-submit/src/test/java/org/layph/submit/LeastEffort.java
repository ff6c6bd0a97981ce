package org.layph.submit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Plays GraphX's two kinds of PageRank through on arrays, to find the least work with which each meets a tolerance. */
final class LeastEffort {
    private final IntArrayList ends = new IntArrayList();
    private final int[] degrees;
    private final double[] exact;
    private final double tolerance;

    LeastEffort(Graph graph, Map<VertexId, Double> ranks, double tolerance) {
        this.tolerance = tolerance;
        Map<VertexId, Integer> positions = new HashMap<>();
        graph.vertices().forEach(vertex -> positions.put(vertex, positions.size()));
        exact = graph.vertices().stream().mapToDouble(ranks::get).toArray();
        degrees = new int[exact.length];
        graph.forEachEdge((source, target, weight) -> {
            ends.add((int) positions.get(source));
            ends.add((int) positions.get(target));
            degrees[positions.get(source)]++;
        });
    }

    int rounds() {
        double[] ranks = filled(1);
        int rounds = 0;
        for (; !isGoodEnough(ranks); rounds++) {
            ranks = Arrays.stream(send(ranks, 0)).map(message -> 0.15 + message).toArray();
        }
        return rounds;
    }

    /** The change below which a vertex stops sending, to within a factor of two. */
    double threshold() {
        for (double threshold = 4 * tolerance; ; threshold /= 2) {
            double[] ranks = filled(0);
            for (double[] changes = filled(0.15);
                    Arrays.stream(changes).sum() > 0;
                    changes = send(changes, threshold)) {
                for (int vertex = 0; vertex < ranks.length; vertex++) {
                    ranks[vertex] += changes[vertex];
                }
            }
            if (isGoodEnough(ranks)) {
                return threshold;
            }
        }
    }

    private double[] send(double[] amounts, double threshold) {
        double[] received = filled(0);
        for (int end = 0; end < ends.size(); end += 2) {
            int sender = ends.getInt(end);
            received[ends.getInt(end + 1)] +=
                    amounts[sender] > threshold ? 0.85 * amounts[sender] / degrees[sender] : 0;
        }
        return received;
    }

    private boolean isGoodEnough(double[] ranks) {
        double sum = Arrays.stream(ranks).sum();
        return IntStream.range(0, ranks.length)
                        .mapToDouble(vertex -> Math.abs(ranks[vertex] / sum - exact[vertex]))
                        .sum()
                <= tolerance;
    }

    private double[] filled(double value) {
        double[] values = new double[exact.length];
        Arrays.fill(values, value);
        return values;
    }
}

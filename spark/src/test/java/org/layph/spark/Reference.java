package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.layph.VertexValue;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Textbook algorithms on a plain list of edges. Values come in the order of the ids. */
final class Reference {
    private final List<VertexId> ids;
    private final Map<VertexId, Integer> positions = new HashMap<>();
    private final IntArrayList senders = new IntArrayList();
    private final IntArrayList receivers = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    Reference(Graph graph) {
        ids = graph.vertices();
        ids.forEach(id -> positions.put(id, positions.size()));
        boolean directed = graph.isDirected();
        graph.forEachEdge((source, target, weight) -> {
            add(source, target, weight);
            if (!directed && !source.equals(target)) {
                add(target, source, weight);
            }
        });
    }

    private void add(VertexId sender, VertexId receiver, double weight) {
        senders.add((int) positions.get(sender));
        receivers.add((int) positions.get(receiver));
        weights.add(weight);
    }

    List<VertexValue> dijkstra(long source) {
        int[] first = new int[ids.size()];
        Arrays.fill(first, -1);
        int[] next = new int[senders.size()];
        for (int edge = 0; edge < next.length; edge++) {
            next[edge] = first[senders.getInt(edge)];
            first[senders.getInt(edge)] = edge;
        }
        double[] distances = new double[ids.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        PriorityQueue<Map.Entry<Integer, Double>> queue = new PriorityQueue<>(Map.Entry.comparingByValue());
        Optional.ofNullable(positions.get(VertexId.of(source))).ifPresent(start -> queue.add(Map.entry(start, 0.0)));
        while (!queue.isEmpty()) {
            Map.Entry<Integer, Double> nearest = queue.remove();
            if (nearest.getValue() < distances[nearest.getKey()]) {
                distances[nearest.getKey()] = nearest.getValue();
                for (int edge = first[nearest.getKey()]; edge >= 0; edge = next[edge]) {
                    queue.add(Map.entry(receivers.getInt(edge), nearest.getValue() + weights.getDouble(edge)));
                }
            }
        }
        return list(distances);
    }

    /** The power method, to an error below 1e-9. */
    List<VertexValue> pageRank() {
        int[] degrees = new int[ids.size()];
        senders.forEach((int sender) -> degrees[sender]++);
        double[] rank = new double[ids.size()];
        for (int round = 0; round < 135; round++) {
            double[] next = new double[rank.length];
            for (int edge = 0; edge < senders.size(); edge++) {
                next[receivers.getInt(edge)] += 0.85 * rank[senders.getInt(edge)] / degrees[senders.getInt(edge)];
            }
            double jump = (1 - Arrays.stream(next).sum()) / next.length;
            rank = Arrays.stream(next).map(value -> value + jump).toArray();
        }
        return list(rank);
    }

    private List<VertexValue> list(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new VertexValue(ids.get(i), values[i]))
                .toList();
    }

    /** A tolerance of zero leaves room only for rounding; any other is on the total error, as the engine's is. */
    static void assertAgree(String what, List<VertexValue> actual, List<VertexValue> expected, double tolerance) {
        assertThat(actual.size()).as("vertices of %s", what).isEqualTo(expected.size());
        double error = 0;
        double total = 0;
        for (int i = 0; i < actual.size(); i++) {
            VertexValue found = actual.get(i);
            VertexValue wanted = expected.get(i);
            double difference = found.value() == wanted.value() ? 0 : Math.abs(found.value() - wanted.value());
            boolean rounding = difference == 0 || difference < 1e-12 * Math.abs(wanted.value());
            if (!found.vertex().equals(wanted.vertex()) || (tolerance == 0 && !rounding)) {
                assertThat(found).as(what).isEqualTo(wanted);
            }
            error += difference;
            total += Math.abs(wanted.value());
        }
        if (tolerance > 0) {
            assertThat(error).as("error of %s", what).isLessThanOrEqualTo(tolerance * total);
        }
    }
}

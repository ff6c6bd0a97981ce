package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Page;

/** One thread's scratch space: the edges into one receiver whose messages are needed, and buffers for the messages. */
final class MessageRequests {
    /** The edge carried a message in the run before the batch, which is to be cancelled. */
    static final byte OLD = 1;

    /** The edge exists now. */
    static final byte NEW = 2;

    static final byte BOTH = OLD | NEW;

    private final GraphView view;
    private final Messages messages = new Messages();
    private final Messages merged = new Messages();
    private int[] senders = new int[16];
    private double[] weights = new double[16];
    private byte[] sides = new byte[16];
    private double[] argument = {};
    private int receiver;
    private int size;
    private long generated;

    MessageRequests(GraphView view) {
        this.view = view;
    }

    void open(int vertex) {
        receiver = vertex;
        size = 0;
    }

    /** Lists every edge on which the vertex receives now, in place of whatever was listed. */
    void openAll(int vertex) {
        open(vertex);
        for (Adjacency lists : view.backward()) {
            int[] neighbours = lists.neighbours(vertex);
            Page page = lists.page(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                add(neighbours[i], page.weight(vertex, start, i), NEW);
            }
        }
    }

    void add(int sender, double weight, byte side) {
        if (size == senders.length) {
            senders = IntArrays.grow(senders, size + 1);
            weights = Arrays.copyOf(weights, senders.length);
            sides = Arrays.copyOf(sides, senders.length);
        }
        senders[size] = sender;
        weights[size] = weight;
        sides[size++] = side;
    }

    /** Sorts the edges by the sender's id and then by weight, which is the order in which messages are aggregated. */
    void sort(IdOrder order) {
        for (int i = 1; i < size; i++) {
            if (compare(order, i - 1, i) > 0) {
                it.unimi.dsi.fastutil.Arrays.quickSort(
                        0, size, (first, second) -> compare(order, first, second), this::swap);
                return;
            }
        }
    }

    int receiver() {
        return receiver;
    }

    int size() {
        return size;
    }

    int sender(int edge) {
        return senders[edge];
    }

    double weight(int edge) {
        return weights[edge];
    }

    boolean isOn(int edge, byte side) {
        return (sides[edge] & side) != 0;
    }

    /** The buffer for the messages that a kernel generates. */
    Messages messages() {
        return messages;
    }

    Messages merged() {
        return merged;
    }

    /** Returns a copy of the value that a program may overwrite. The copy is valid until the next call. */
    double[] lend(double[] value) {
        if (argument.length != value.length) {
            argument = new double[value.length];
        }
        System.arraycopy(value, 0, argument, 0, value.length);
        return argument;
    }

    void countGenerated(int count) {
        generated += count;
    }

    long generated() {
        return generated;
    }

    private int compare(IdOrder order, int first, int second) {
        return senders[first] == senders[second]
                ? Double.compare(weights[first], weights[second])
                : order.compare(senders[first], senders[second]);
    }

    private void swap(int first, int second) {
        IntArrays.swap(senders, first, second);
        DoubleArrays.swap(weights, first, second);
        ByteArrays.swap(sides, first, second);
    }
}

package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** A list of weighted links, each from a sender's index to a receiver's index. */
public final class Links implements Serializable {
    private static final long serialVersionUID = 1L;

    private int[] ends = {};
    private double[] weights = {};
    private int size;

    void add(int sender, int receiver, double weight) {
        ends = IntArrays.grow(ends, 2 * size + 2);
        weights = DoubleArrays.grow(weights, size + 1);
        ends[2 * size] = sender;
        ends[2 * size + 1] = receiver;
        weights[size++] = weight;
    }

    public int size() {
        return size;
    }

    public int sender(int link) {
        return ends[2 * link];
    }

    public int receiver(int link) {
        return ends[2 * link + 1];
    }

    public double weight(int link) {
        return weights[link];
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        ends = IntArrays.trim(ends, 2 * size);
        weights = DoubleArrays.trim(weights, size);
        out.defaultWriteObject();
    }
}

package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/** A reusable buffer of messages of one width, packed: each is its sender's index followed by its components. */
final class Messages {
    private double[] packed = new double[64];
    private int count;
    private int width;

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    /** The number of components in each message, which is undefined while the buffer is empty. */
    int width() {
        return width;
    }

    double[] packed() {
        return packed;
    }

    void add(int sender, double message) {
        width = 1;
        int at = reserve(1);
        packed[at] = sender;
        packed[at + 1] = message;
    }

    void add(int sender, double[] message) {
        width = message.length;
        int at = reserve(1);
        packed[at] = sender;
        System.arraycopy(message, 0, packed, at + 1, width);
    }

    /** Appends messages that are packed already. */
    void addPacked(double[] source, int from, int messages, int messageWidth) {
        width = messageWidth;
        int at = reserve(messages);
        System.arraycopy(source, from, packed, at, messages * (width + 1));
    }

    private int reserve(int messages) {
        int at = count * (width + 1);
        count += messages;
        long needed = count * (width + 1L);
        if (needed > packed.length) {
            packed = DoubleArrays.grow(packed, (int) Math.min(needed, Integer.MAX_VALUE));
        }
        return at;
    }
}

package org.layph.shortcuts.internal;

import java.util.Arrays;

/** Scratch space for one row: ascending columns with their weights. */
final class SparseRow {
    char[] columns = {};
    double[] weights = {};
    int length;

    /** May lose the entries. */
    void ensure(int capacity) {
        if (columns.length < capacity) {
            columns = new char[capacity];
            weights = new double[capacity];
        }
    }

    void add(int column, double weight) {
        columns[length] = (char) column;
        weights[length++] = weight;
    }

    void scale(double factor) {
        for (int i = 0; i < length; i++) {
            weights[i] *= factor;
        }
    }

    /** Becomes a stored row with some weights replaced. A new weight of zero removes the entry. */
    void setToPatched(char[] oldColumns, double[] oldWeights, int start, int end, SparseRow replacements) {
        length = 0;
        int from = start;
        for (int i = 0; i < replacements.length; i++) {
            int entry = Arrays.binarySearch(oldColumns, from, end, replacements.columns[i]);
            addAll(oldColumns, oldWeights, from, entry < 0 ? ~entry : entry);
            from = entry < 0 ? ~entry : entry + 1;
            if (replacements.weights[i] != 0) {
                add(replacements.columns[i], replacements.weights[i]);
            }
        }
        addAll(oldColumns, oldWeights, from, end);
    }

    private void addAll(char[] otherColumns, double[] otherWeights, int from, int to) {
        if (from < to) {
            System.arraycopy(otherColumns, from, columns, length, to - from);
            System.arraycopy(otherWeights, from, weights, length, to - from);
            length += to - from;
        }
    }
}

package org.layph.shortcuts.internal.lower;

import java.util.Arrays;
import org.layph.core.internal.store.IndexSet;

/** The sum and the norm of a sum's internal values, kept by subgraph. Threads may set different subgraphs at once. */
final class LowerTotals {
    /** By subgraph: the sum at its last assignment, the present sum and norm, and the sum and norm last counted. */
    private double[] assignedSums = {};

    private double[] sums = {};
    private double[] norms = {};
    private double[] countedSums = {};
    private double[] countedNorms = {};
    private double sum;
    private double norm;

    double sum() {
        return sum;
    }

    double norm() {
        return norm;
    }

    void ensureSubgraphs(int count) {
        assignedSums = Arrays.copyOf(assignedSums, count);
        sums = Arrays.copyOf(sums, count);
        norms = Arrays.copyOf(norms, count);
        countedSums = Arrays.copyOf(countedSums, count);
        countedNorms = Arrays.copyOf(countedNorms, count);
    }

    void assigned(int subgraph, double[] values, int count) {
        double total = 0;
        double absolute = 0;
        for (int i = 0; i < count; i++) {
            total += values[i];
            absolute += Math.abs(values[i]);
        }
        assignedSums[subgraph] = total;
        sums[subgraph] = total;
        norms[subgraph] = absolute;
    }

    /**
     * Sets how much a subgraph's sum has changed since its last assignment; no value may be negative. Returns false if
     * the sum has shrunk so far that the old sum's rounding error may dominate it.
     */
    boolean moved(int subgraph, double change) {
        sums[subgraph] = assignedSums[subgraph] + change;
        norms[subgraph] = Math.abs(sums[subgraph]);
        return sums[subgraph] >= assignedSums[subgraph] / 2;
    }

    /** Adds these subgraphs' changes to the totals. If all are listed, the totals restart to drop rounding errors. */
    void count(IndexSet subgraphs) {
        if (subgraphs.size() == sums.length) {
            Arrays.fill(countedSums, 0);
            Arrays.fill(countedNorms, 0);
            sum = 0;
            norm = 0;
        }
        for (int i = 0; i < subgraphs.size(); i++) {
            int number = subgraphs.get(i);
            sum += sums[number] - countedSums[number];
            norm += norms[number] - countedNorms[number];
            countedSums[number] = sums[number];
            countedNorms[number] = norms[number];
        }
    }

    long bytes() {
        return 40L * sums.length;
    }
}

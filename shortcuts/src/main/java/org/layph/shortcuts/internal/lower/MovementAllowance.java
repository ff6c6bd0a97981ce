package org.layph.shortcuts.internal.lower;

import java.util.Arrays;
import org.layph.core.internal.store.IndexSet;

/**
 * For each subgraph of a sum, how far its hosts may move in all before its error has to be looked at again. It spares
 * reading the subgraphs that a batch reaches only faintly, which are most.
 */
final class MovementAllowance {
    private final IndexSet exhausted = new IndexSet();
    private double[] remaining = {};

    void ensureSubgraphs(int count) {
        remaining = Arrays.copyOf(remaining, count);
    }

    /** The subgraphs to look at. Whoever does so clears the set. */
    IndexSet exhausted() {
        return exhausted;
    }

    void spend(int subgraph, double movement) {
        remaining[subgraph] -= movement;
        if (!(remaining[subgraph] >= 0)) {
            exhausted.add(subgraph);
        }
    }

    void exhaustAll() {
        for (int subgraph = 0; subgraph < remaining.length; subgraph++) {
            exhausted.add(subgraph);
        }
    }

    /**
     * Threads may call it at once for different subgraphs.
     *
     * @param unusedError how much the subgraph's error may still grow
     * @param largestGain the most that it grows for each unit that one host moves
     */
    void renew(int subgraph, double unusedError, double largestGain) {
        remaining[subgraph] = largestGain == 0 ? Double.POSITIVE_INFINITY : unusedError / largestGain;
    }

    /** Has the next movement of any host count. */
    void withhold(int subgraph) {
        remaining[subgraph] = 0;
    }
}

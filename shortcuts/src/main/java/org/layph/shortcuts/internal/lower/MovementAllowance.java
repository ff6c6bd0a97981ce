package org.layph.shortcuts.internal.lower;

import java.util.Arrays;
import org.layph.core.internal.store.IndexSet;

/**
 * For each subgraph of a sum, the total by which its hosts' messages may change before its error must be checked again.
 * A batch changes the inputs of most subgraphs very little, and the allowance avoids reading those subgraphs.
 */
final class MovementAllowance {
    private final IndexSet exhausted = new IndexSet();
    private double[] remaining = {};

    void ensureSubgraphs(int count) {
        remaining = Arrays.copyOf(remaining, count);
    }

    /** The subgraphs whose error must be checked. The caller clears the set after checking them. */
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
     * Sets a subgraph's allowance. Threads may call this concurrently for different subgraphs.
     *
     * @param unusedError how much the subgraph's error may still grow
     * @param largestGain the most that the error grows for each unit of change in one host's message
     */
    void renew(int subgraph, double unusedError, double largestGain) {
        remaining[subgraph] = largestGain == 0 ? Double.POSITIVE_INFINITY : unusedError / largestGain;
    }

    /** Sets the allowance to zero, so that any change of a host's message has the subgraph checked. */
    void withhold(int subgraph) {
        remaining[subgraph] = 0;
    }
}

package org.layph.formats.internal;

import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.program.Program;

/** What the weights of a file are wanted for. It decides among several columns that could each be the weight. */
public enum WeightUse {
    UNKNOWN,
    /** The weights will not be read. */
    NONE,
    /** Less is better, as in shortest paths. */
    LENGTH,
    /** The least weight limits a path. */
    CAPACITY,
    /** More is a closer tie, as in weighted PageRank. */
    STRENGTH;

    public static WeightUse of(Program program) {
        if (!(program instanceof BuiltIn builtIn)) {
            return UNKNOWN;
        }
        Parameters parameters = builtIn.parameters();
        return switch (parameters.name()) {
            case "sssp", "ssnp" -> LENGTH;
            case "sswp" -> CAPACITY;
            case "viterbi", "php" -> STRENGTH;
            case "pagerank" -> parameters.numbers().get(1) != 0 ? STRENGTH : NONE;
            default -> NONE;
        };
    }
}

package org.layph.program;

/**
 * What an engine remembers in order to revise a result, cheapest first. The names come from "Automating Incremental
 * Graph Processing with Flexible Memoization".
 */
public enum Policy {
    /** Memoization-free: only the result. For sums and other aggregates whose messages can be cancelled. */
    MF,
    /** Memoization-path: the message that decided each value. For minima, maxima and other selections. */
    MP,
    /** Memoization-vertex: each vertex's aggregate in each round. For aggregates that can be undone. */
    MV,
    /** Memoization-edge: every message of every round. Right for any program. */
    ME
}

package org.layph.program;

/** How the memoization-path policy finds the values that a deletion has made wrong; both come from "KickStarter". */
public enum Trimming {
    /** Follows only the edges that decided a value, and stops where a vertex finds other, independent support. */
    DEPENDENCE,
    /** Resets every value that could have come through the deleted edge, with no regard to which edge decided it. */
    TAG
}

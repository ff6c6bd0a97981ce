package org.layph.program;

/** How the memoization-path policy finds the values that a deletion has made wrong; all come from "KickStarter". */
public enum Trimming {
    /** Follows only the edges that decided a value, and stops where a vertex finds other, independent support. */
    DEPENDENCE,
    /** Resets every value that could have come through the deleted edge, with no regard to which edge decided it. */
    TAG,
    /**
     * Follows the edges that decided a value, and gives each vertex on the way a safe approximation: the best value
     * from its neighbours that are no deeper in the dependence tree. Only a vertex that gets none counts as reset.
     */
    APPROXIMATE
}

package org.layph.shortcuts.internal.elimination;

/** Brings the entries of a minimum or maximum up to date with a fold's edits. Each thread has its own instance. */
interface Repair {
    /**
     * Applies the fold's edits, and replaces them by a list of the changed shortcuts with their old and new weights.
     */
    void followEdits(Fold fold);

    /** Returns the number of triangles visited since the last call. */
    long takeActivations();
}

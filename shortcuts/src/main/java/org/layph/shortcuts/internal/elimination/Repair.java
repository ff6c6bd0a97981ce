package org.layph.shortcuts.internal.elimination;

/** Brings the entries of a minimum or maximum up to date with a fold's edits. One instance for each thread. */
interface Repair {
    /** Afterwards the fold's edits list the shortcuts that changed, with their old weights. */
    void followEdits(Fold fold);

    /** Returns the number of triangles visited since the last call. */
    long takeActivations();
}

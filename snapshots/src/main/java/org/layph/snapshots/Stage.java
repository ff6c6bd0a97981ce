package org.layph.snapshots;

/** A part of the time that a query over snapshots takes. Later versions may add stages. */
public enum Stage {
    /** Building the versioned graph. That happens once, and counts in full for each query whose strategy needs it. */
    VERSIONS,
    /** Computing on the intersection and the union, and finding the vertices that never change. */
    BOUNDS,
    /** Everything else: computing and storing the values of each snapshot. */
    SNAPSHOTS
}

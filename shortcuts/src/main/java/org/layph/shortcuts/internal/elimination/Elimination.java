package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.Subgraph;

/** Builds folds from the graph. One instance for each thread. */
interface Elimination {
    /**
     * Eliminates the subgraph's vertices in order. The shortcuts are not yet on any upper layer.
     *
     * @param crossing receives the edges of the graph that join it to the inside of another subgraph and have no relay
     */
    Fold fold(Subgraph subgraph, EdgeChanges crossing);

    /** Returns the number of multiplications since the last call. */
    long takeActivations();

    /** Frees the scratch rows if a large fold has made them large. */
    void shrink();
}

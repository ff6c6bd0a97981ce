package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.Subgraph;

/** Builds folds from the graph. Each thread has its own instance. */
interface Elimination {
    /**
     * Eliminates the subgraph's vertices in order. The new shortcuts are not yet on any upper layer.
     *
     * @param crossing receives the edges to and from internal vertices of other subgraphs that have no relay
     */
    Fold fold(Subgraph subgraph, EdgeChanges crossing);

    /** Returns the number of multiplications since the last call. */
    long takeActivations();

    /** Frees the scratch rows if a large fold has made them large. */
    void shrink();
}

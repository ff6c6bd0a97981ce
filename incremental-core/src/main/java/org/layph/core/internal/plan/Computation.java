package org.layph.core.internal.plan;

import org.layph.core.internal.store.GraphDelta;

/**
 * One query's values, kept current by some policy. Values are raw, so the reader must normalize them. Writing methods
 * are called by one thread at a time, and reading methods by any number while nothing writes. After a method has
 * thrown, the computation is discarded.
 */
public interface Computation extends Values {
    /** Computes from scratch on the graph as it is now; also used for every batch in restart mode. */
    void compute();

    /** Updates the values for the batch that the graph has just applied. */
    void update(GraphDelta delta);
}

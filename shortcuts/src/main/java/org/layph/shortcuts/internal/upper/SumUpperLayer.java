package org.layph.shortcuts.internal.upper;

import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.store.IndexSet;

/** The upper layer of a sum. A host's {@link #outWeight} is the factor that its degree in the graph puts on all that it sends. */
public interface SumUpperLayer extends UpperLayer {
    /** The factor that the host had before the last batch. */
    double oldFactor(int host);

    /** The hosts whose factor the last batch changed. */
    IndexSet rescaled();

    /** The share of what the host sends that comes straight back. */
    double returning(int host);

    /** At least the hosts whose arcs to themselves the last batch changed. */
    IndexSet changedSenders();

    /** How the whole graph, on both layers, passes messages on. */
    TransferBound bound();
}

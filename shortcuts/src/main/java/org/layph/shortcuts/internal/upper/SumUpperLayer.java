package org.layph.shortcuts.internal.upper;

import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.store.IndexSet;

/** The upper layer of a sum. A host's {@link #outWeight} is the factor by which its degree scales its messages. */
public interface SumUpperLayer extends UpperLayer {
    /** The factor that the host had before the last batch. */
    double oldFactor(int host);

    /** The hosts whose factor the last batch changed. */
    IndexSet rescaled();

    /** The share of the host's message that returns over its arc to itself. */
    double returning(int host);

    /** A set that includes every host whose arc to itself the last batch changed. */
    IndexSet changedSenders();

    /** The bound on how much of a message any vertex, on either layer, passes on. */
    TransferBound bound();
}

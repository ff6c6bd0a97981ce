package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphDelta;

/**
 * What a policy remembers of the messages that one vertex received in one round: a <em>record</em>, or null if there were
 * none. A record is one array, whose first cells are left to the caller. A memo never changes a record that it is given.
 */
interface Memo {
    /** Gets ready for a run from scratch. */
    default void reset() {}

    /** Gets ready for a batch. */
    default void follow(GraphDelta delta) {}

    /** Returns the record of the messages on the requests's edges, which are all the receiver's edges. */
    double @Nullable [] build(MessageRequests requests);

    /** Returns a new record in which the messages on the requests's edges are brought up to date. */
    double @Nullable [] revise(double[] record, MessageRequests requests);

    int count(double[] record);

    /** Returns the aggregate in an array of its own. */
    double[] aggregate(double[] record, int receiver);
}

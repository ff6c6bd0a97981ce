package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphDelta;

/**
 * What a policy remembers of the messages that one vertex received in one round: a <em>record</em>, or null if there
 * were none. A record is one array, whose first cells are left to the caller. A memo never changes a record that it is
 * given.
 */
interface Memo {
    /** Prepares for a run from scratch. */
    default void reset() {}

    /** Prepares for a batch. */
    default void follow(GraphDelta delta) {}

    /** Builds a record from the messages on the requested edges, which must be all the receiver's edges. */
    double @Nullable [] build(MessageRequests requests);

    /** Returns a new record in which the messages on the requested edges are brought up to date. */
    double @Nullable [] revise(double[] record, MessageRequests requests);

    /** Returns a record whose messages have not changed, in a form that has their aggregate. */
    default double @Nullable [] reuse(double[] record, int receiver, MessageRequests requests) {
        return record;
    }

    int count(double[] record);

    /** Returns the aggregate of the record's messages in a new array. */
    double[] aggregate(double[] record, int receiver);
}

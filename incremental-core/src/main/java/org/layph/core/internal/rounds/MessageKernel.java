package org.layph.core.internal.rounds;

/** The loops that call a program once for each message. Each class of program gets its own copy of them. */
interface MessageKernel {
    /**
     * Generates the messages on the requested edges of one side, in order, and returns the buffer that holds them.
     *
     * @param side {@link MessageRequests#OLD} for the messages before the batch, or {@link MessageRequests#NEW}
     */
    Messages generate(MessageRequests requests, byte side);

    /** Whether every vertex sends in every round, whatever its value. */
    default boolean sendsInEveryRound() {
        return false;
    }

    /** Aggregates one or more messages, packed as in {@link Messages}, into a new array. */
    double[] fold(double[] packed, int from, int count, int width, int receiver);
}

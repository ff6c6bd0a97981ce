package org.layph.core.internal.rounds;

/** The loops that call a program once for each message. Each class of program gets its own copy of them. */
interface MessageKernel {
    /**
     * Fills the requests's buffer with the messages on its edges of one side, in their order, and returns the buffer.
     *
     * @param side {@link MessageRequests#OLD} for the messages of the run before the batch, or {@link MessageRequests#NEW}
     */
    Messages generate(MessageRequests requests, byte side);

    /** Returns, in an array of its own, the aggregate of at least one message packed as in {@link Messages}. */
    double[] fold(double[] packed, int from, int count, int width, int receiver);
}

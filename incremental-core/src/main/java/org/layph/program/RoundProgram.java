package org.layph.program;

import java.util.List;

/**
 * An algorithm that runs for a fixed number of rounds, with a vector for each vertex: the layers of a graph neural
 * network, or label propagation.
 *
 * <p>In every round each vertex {@linkplain #prepare prepares} its value and {@linkplain #generate generates} a message
 * from it on each of its edges. Then each vertex aggregates what it has received and {@linkplain #update updates} its
 * value, even if it has received nothing. The result is the value after the last round. Rounds count from 0.
 *
 * <p>Every array that a method is given is a copy, which it may overwrite and return but must not keep. The engine
 * never changes an array that a method returns. Values may have any length but zero; all messages of one round must
 * have one length. A value or message that holds NaN ends the query with a {@link ProgramException}.
 *
 * <p>A program runs under {@link Policy#MV} if {@link #aggregate} can be undone, as a sum or a product can, and {@link #aggregateAll} is not
 * overridden, and otherwise under {@link Policy#ME}.
 */
public interface RoundProgram extends Program {
    /** Returns the number of rounds; with 0, the result is the initial value. */
    int rounds();

    /** Returns the vertex's value before the first round. The features are empty if the vertex has none. */
    double[] initialValue(Vertex vertex, double[] features);

    /**
     * Returns the value that {@link #generate} and {@link #update} see in this round; by default the value itself. This
     * is the place for work that is the same for all of a vertex's edges, such as a product with a weight matrix.
     */
    default double[] prepare(int round, double[] value) {
        return value;
    }

    /** Returns the message to send on an edge, given the sender's prepared value; by default that value. */
    default double[] generate(int round, double[] value, Edge edge) {
        return value;
    }

    /** Combines the same component of two messages; by default their sum. */
    default double aggregate(double first, double second) {
        return first + second;
    }

    /**
     * Combines all the messages that a vertex has received; by default component by component, folding from the left
     * with {@link #aggregate}. Override it for an aggregate that needs them all at once, such as a median.
     *
     * @param messages never empty; in the order of the senders' ids, and of the weights among one sender's edges. The
     *     list may be reordered.
     */
    default double[] aggregateAll(int round, List<double[]> messages) {
        double[] result = messages.get(0);
        for (double[] message : messages.subList(1, messages.size())) {
            for (int i = 0; i < result.length; i++) {
                result[i] = aggregate(result[i], message[i]);
            }
        }
        return result;
    }

    /**
     * Returns a vertex's value after this round.
     *
     * @param value its prepared value
     * @param aggregate the aggregate of its messages; if there were none, as many zeros as the value has components
     * @param count the number of its messages, which makes a mean of a sum
     */
    double[] update(int round, double[] value, double[] aggregate, int count);
}

package org.layph.program;

/**
 * An algorithm with one number for each vertex, written as a plain batch computation that runs until nothing changes.
 *
 * <p>In the first round each vertex updates its initial value with its initial message, and sends on each of its edges.
 * In each later round a vertex that has received messages aggregates them and updates its value with the aggregate; if
 * the value has changed, it sends again. The engine gives the result of that computation, but gets there by whatever
 * route it can prove equivalent.
 */
public interface VertexProgram extends Program {
    /** Returns the vertex's value before any message. */
    double initialValue(Vertex vertex);

    /** Returns the message that the vertex receives in the first round. */
    double initialMessage(Vertex vertex);

    /**
     * Combines two messages. Where their order matters, they are folded from the left in the order of the senders' ids,
     * and of the weights among one sender's edges.
     */
    double aggregate(double first, double second);

    /** Returns a vertex's new value, given the aggregate of the messages that it has just received. */
    double update(double value, double message);

    /** Returns the message to send on an edge, given the sender's new value and the aggregate that led to it. */
    double generate(double value, double message, Edge edge);

    /**
     * Returns the message that stands for none. A vertex whose initial message is this one does not send in the first
     * round, a generated message equal to it is not delivered, and a vertex that ends with it as its value has no path.
     * The default, NaN, leaves that role to the infinity that a minimum or maximum ignores.
     */
    default double noMessage() {
        return Double.NaN;
    }

    /** Returns what values are divided by when they are read. */
    default Normalization normalization() {
        return Normalization.NONE;
    }
}

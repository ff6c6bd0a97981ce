package org.layph.core.internal.plan;

import org.layph.graph.VertexId;

/** Signals that a fast engine's assumption failed at run time, so the query must move to a more general engine. */
public final class UnfitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean needsRounds;

    private UnfitException(String cause, boolean needsRounds) {
        super(cause);
        this.needsRounds = needsRounds;
    }

    /** Returns an exception for a query that must leave the layers but can still run flat. */
    public static UnfitException forLayers(String cause) {
        return new UnfitException(cause, false);
    }

    /** Returns an exception for a query that must run round by round. */
    public static UnfitException forPolicy(String cause) {
        return new UnfitException(cause, true);
    }

    /** Returns an exception for a vertex whose value after the first round is not the message that it passes on. */
    public static UnfitException forStart(VertexId vertex) {
        return forPolicy("vertex " + vertex + " starts with a value that its initial message does not replace;"
                + " give it that value as its initial message");
    }

    public boolean needsRounds() {
        return needsRounds;
    }
}

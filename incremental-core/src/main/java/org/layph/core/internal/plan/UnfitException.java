package org.layph.core.internal.plan;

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

    public boolean needsRounds() {
        return needsRounds;
    }
}

package org.layph.core.internal.plan;

/** Something met at run time breaks an assumption of a fast engine, so the query must move to a more general one. */
public final class UnfitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean needsRounds;

    private UnfitException(String cause, boolean needsRounds) {
        super(cause);
        this.needsRounds = needsRounds;
    }

    /** The query can still run flat. */
    public static UnfitException forLayers(String cause) {
        return new UnfitException(cause, false);
    }

    /** The query must run round by round. */
    public static UnfitException forPolicy(String cause) {
        return new UnfitException(cause, true);
    }

    public boolean needsRounds() {
        return needsRounds;
    }
}

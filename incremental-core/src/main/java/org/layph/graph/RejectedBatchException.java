package org.layph.graph;

/** One update of a batch cannot be applied, so none was. */
public final class RejectedBatchException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int position;
    private final String reason;

    /** Blames the update at this position, counted from 0. */
    public RejectedBatchException(int position, String reason) {
        super("the batch was not applied: update " + (position + 1) + ": " + reason);
        this.position = position;
        this.reason = reason;
    }

    /** Returns the position of the update in its batch, counted from 0. */
    public int position() {
        return position;
    }

    /** Returns what is wrong with the update. */
    public String reason() {
        return reason;
    }
}

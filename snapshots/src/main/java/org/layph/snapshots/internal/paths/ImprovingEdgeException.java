package org.layph.snapshots.internal.paths;

/** Aborts a best-first search that meets an edge which improves a message, since its results would be wrong. */
public final class ImprovingEdgeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ImprovingEdgeException() {
        super("an edge makes a message better, so values cannot be settled best first");
    }
}

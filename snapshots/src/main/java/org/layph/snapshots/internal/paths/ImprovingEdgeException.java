package org.layph.snapshots.internal.paths;

/** Ends a search in the order of values, which an edge that makes a message better would make wrong. */
public final class ImprovingEdgeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    ImprovingEdgeException() {
        super("an edge makes a message better, so values cannot be settled best first");
    }
}

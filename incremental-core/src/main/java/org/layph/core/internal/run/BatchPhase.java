package org.layph.core.internal.run;

/** The parts of a batch's time. The public {@code Phase} has the same constants, and describes them. */
public enum BatchPhase {
    GRAPH,
    UPDATE,
    UPLOAD,
    ITERATE,
    ASSIGN,
    LAYERING,
    PUBLISH
}

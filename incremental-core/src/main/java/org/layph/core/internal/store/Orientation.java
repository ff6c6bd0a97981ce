package org.layph.core.internal.store;

import org.layph.program.Program;

/** The way in which a program's messages travel along the edges of a directed graph. */
public enum Orientation {
    FORWARDS,
    BACKWARDS,
    BOTH_WAYS;

    public static Orientation of(Program program) {
        if (program.ignoresDirection()) {
            return BOTH_WAYS;
        }
        return program.followsEdgesBackwards() ? BACKWARDS : FORWARDS;
    }
}

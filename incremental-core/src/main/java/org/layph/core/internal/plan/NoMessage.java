package org.layph.core.internal.plan;

import org.layph.program.VertexProgram;

/** Recognizes the messages that {@link VertexProgram#noMessage} describes. */
public final class NoMessage {
    private NoMessage() {}

    /** Whether a message means "no message": the declared value, or by default an infinity that aggregate ignores. */
    public static boolean is(VertexProgram program, double declared, double message) {
        if (!Double.isNaN(declared)) {
            return message == declared;
        }
        return Double.isInfinite(message) && program.aggregate(message, 1) == 1 && program.aggregate(1, message) == 1;
    }
}

package org.layph.cli.internal.terminal;

import java.util.List;
import org.layph.program.ProgramException;

/** A failure that is not the fault of the usage or the input: exit status 1, with the message as the only line. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Ends a command whose program has failed in a batch. */
    public static void throwFirst(long batch, List<ProgramException> failures) {
        if (!failures.isEmpty()) {
            throw new FailureException("batch " + batch + ": " + failures.get(0).getMessage(), failures.get(0));
        }
    }
}

package org.layph.cli.internal.terminal;

import java.io.IOException;
import java.util.Locale;

/** No one reads the output any more, as after {@code | head}. That is no error. */
public final class ClosedPipeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ClosedPipeException(IOException cause) {
        super(cause);
    }

    /** Java has no error codes, so only the wording tells a closed pipe from a full disk. */
    public static RuntimeException orFailure(String name, IOException failure) {
        String reason = String.valueOf(failure.getMessage());
        return reason.toLowerCase(Locale.ROOT).matches(".*\\bpipe\\b.*")
                ? new ClosedPipeException(failure)
                : new FailureException(name + ": cannot write: " + reason, failure);
    }
}

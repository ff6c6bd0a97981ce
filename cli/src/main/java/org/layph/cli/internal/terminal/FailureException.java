package org.layph.cli.internal.terminal;

/** A failure that is not the fault of the usage or the input: exit status 1, with the message as the only line. */
public final class FailureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}

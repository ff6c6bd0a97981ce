package org.layph.program;

/** A program diverged, gave NaN, threw, or declared a policy that is wrong for it. The message says which. */
public final class ProgramException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Reports a failure that the engine detected. */
    public ProgramException(String message) {
        super(message);
    }

    /** Reports a failure with its cause. */
    public ProgramException(String message, Throwable cause) {
        super(message, cause);
    }
}

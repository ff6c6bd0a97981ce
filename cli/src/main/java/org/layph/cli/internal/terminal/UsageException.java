package org.layph.cli.internal.terminal;

import java.util.function.Supplier;

/** Bad usage or bad input: exit status 2, with the message as the only line. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new UsageException(message);
        }
    }

    /** Hands the user's values to the library, which refuses bad ones in words that a user can read. */
    public static <T> T ifRefused(Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(String.valueOf(refusal.getMessage()), refusal);
        }
    }
}

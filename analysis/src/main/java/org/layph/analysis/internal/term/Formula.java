package org.layph.analysis.internal.term;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one of a program's functions computes. A formula holds no object of the program, so it can be cached.
 *
 * @param term the result in terms of {@link Symbols}; null if the code cannot be read
 * @param problem why the code cannot be read, as a clause; otherwise empty
 */
public record Formula(@Nullable Term term, String problem) {
    public static Formula of(Term term) {
        return new Formula(term, "");
    }

    public static Formula unreadable(String problem) {
        return new Formula(null, problem);
    }

    /** The result of aggregate or update for these arguments. */
    public Term combine(Term first, Term second) {
        return requireNonNull(term).with(Map.of(Symbols.FIRST, first, Symbols.SECOND, second));
    }

    /** The result of generate for this value and message, on any edge. */
    public Term send(Term value, Term message) {
        return requireNonNull(term).with(Map.of(Symbols.VALUE, value, Symbols.MESSAGE, message));
    }

    /** The result of generate with the message in place of the value, as the kernels of MF and MP call it. */
    public Term send(Term message) {
        return send(message, message);
    }
}

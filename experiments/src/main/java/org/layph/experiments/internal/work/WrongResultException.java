package org.layph.experiments.internal.work;

/** A measured run whose result is not that of a run from scratch. Its figures are worth nothing. */
public final class WrongResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongResultException(String message) {
        super(message);
    }
}

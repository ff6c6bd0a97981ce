package org.layph.experiments.internal.work;

/** Thrown when a measured run's result differs from a run from scratch, which invalidates its figures. */
public final class WrongResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongResultException(String message) {
        super(message);
    }
}

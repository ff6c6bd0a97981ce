package org.layph.experiments.internal.work;

import java.util.function.DoubleSupplier;
import org.layph.cli.internal.terminal.FailureException;

/** Thrown when the verifier refuses a measured run's result, which invalidates its figures. */
public final class WrongResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongResultException(String side, FailureException failure) {
        super("the run '" + side + "' is wrong: " + failure.getMessage(), failure);
    }

    /** Returns the error that a check of the verifier gives, or throws with the side's name if the check fails. */
    static double ifFailed(String side, DoubleSupplier check) {
        try {
            return check.getAsDouble();
        } catch (FailureException failure) {
            throw new WrongResultException(side, failure);
        }
    }
}

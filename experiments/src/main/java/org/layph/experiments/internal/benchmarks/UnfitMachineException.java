package org.layph.experiments.internal.benchmarks;

/** Says that this machine cannot run a row, which is no fault of the code that the row measures. */
public final class UnfitMachineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnfitMachineException(String need) {
        super("it needs " + need);
    }
}

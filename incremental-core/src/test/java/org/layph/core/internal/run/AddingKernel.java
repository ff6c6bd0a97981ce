package org.layph.core.internal.run;

import java.util.function.IntUnaryOperator;

/** A kernel for {@link KernelCopiesTest} to copy. */
final class AddingKernel implements IntUnaryOperator {
    private final int step;

    AddingKernel(int step) {
        if (step < 0) {
            throw new IllegalArgumentException("negative step");
        }
        this.step = step;
    }

    @Override
    public int applyAsInt(int operand) {
        return operand + step;
    }
}

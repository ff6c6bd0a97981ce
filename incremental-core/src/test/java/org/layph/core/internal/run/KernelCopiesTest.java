package org.layph.core.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class KernelCopiesTest {
    private final KernelCopies<IntUnaryOperator> copies =
            new KernelCopies<>(MethodHandles.lookup(), IntUnaryOperator.class, AddingKernel.class);

    @Test
    void eachKeyHasOneWorkingCopy() {
        IntUnaryOperator first = copies.create(String.class, 2);
        assertThat(first.applyAsInt(5)).isEqualTo(7);
        assertThat(first.getClass())
                .isEqualTo(copies.create(String.class, 3).getClass())
                .isNotEqualTo(copies.create(Long.class, 2).getClass())
                .isNotEqualTo(AddingKernel.class);
    }

    @Test
    void whatTheConstructorThrowsIsNotWrapped() {
        assertThatThrownBy(() -> copies.create(String.class, -1)).hasMessage("negative step");
    }
}

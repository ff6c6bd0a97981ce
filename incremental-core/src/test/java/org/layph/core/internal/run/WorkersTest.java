package org.layph.core.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private static final long MUCH = Long.MAX_VALUE;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void runsEachTaskOnceAndNoWorkerNumberTwiceAtOnce(int threads) {
        try (Workers workers = new Workers(threads)) {
            for (int count = 0; count < 200; count++) {
                AtomicIntegerArray runs = new AtomicIntegerArray(count);
                AtomicIntegerArray busy = new AtomicIntegerArray(threads);
                workers.forEach(count, MUCH, (index, worker) -> {
                    assertThat(busy.incrementAndGet(worker)).isEqualTo(1);
                    workers.forEach(2, MUCH, (inner, unused) -> runs.incrementAndGet(index));
                    busy.decrementAndGet(worker);
                });
                assertThat(IntStream.range(0, count).allMatch(index -> runs.get(index) == 2))
                        .isTrue();
            }
        }
    }

    @Test
    void whatAPoolThreadThrowsReachesTheCaller() {
        assertThatThrownBy(() -> failOnPoolThread(new ArithmeticException("no")))
                .isInstanceOf(ArithmeticException.class);
    }

    /** Programs in other JVM languages can throw checked exceptions from any method. */
    @Test
    void aCheckedExceptionDoesNotHangTheCaller() {
        assertThatThrownBy(() -> failOnPoolThread(new IOException("no"))).hasCauseInstanceOf(IOException.class);
    }

    private static void failOnPoolThread(Exception failure) {
        CountDownLatch helped = new CountDownLatch(1);
        try (Workers workers = new Workers(2)) {
            workers.forEach(2, MUCH, (index, worker) -> {
                if (worker != 0) {
                    helped.countDown();
                    throwUnchecked(failure);
                }
                try {
                    helped.await();
                } catch (InterruptedException interrupted) {
                    throw new IllegalStateException(interrupted);
                }
            });
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Exception> void throwUnchecked(Exception failure) throws T {
        throw (T) failure;
    }
}

package org.layph.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StreamProgressTest {
    private final StreamProgress progress = new StreamProgress();

    @Test
    void onlyBatchesThatComeWithoutPauseWaitForLayers() {
        progress.endBatch(1000, 100);
        progress.beginBatch(1010, 1);
        assertThat(progress.longestWait()).isEqualTo(600);
        progress.endBatch(2000, 100);
        progress.beginBatch(2500, 1);
        assertThat(progress.longestWait()).isZero();
    }

    @Test
    void aStreamThatOutlastsItsEstimateIsOfUnknownLengthAgain() {
        assertThat(progress.remainingUpdates()).isEmpty();
        progress.expect(15);
        progress.beginBatch(0, 10);
        assertThat(progress.remainingUpdates()).hasValue(5);
        progress.beginBatch(0, 10);
        assertThat(progress.remainingUpdates()).isEmpty();
    }
}

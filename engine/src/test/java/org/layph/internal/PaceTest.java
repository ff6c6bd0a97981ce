package org.layph.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace();

    @Test
    void onlyBatchesThatComeWithoutPauseWaitForLayers() {
        pace.endBatch(1000, 100);
        pace.beginBatch(1010, 1);
        assertThat(pace.patience()).isEqualTo(600);
        pace.endBatch(2000, 100);
        pace.beginBatch(2500, 1);
        assertThat(pace.patience()).isZero();
    }

    @Test
    void aStreamThatOutlastsItsEstimateIsOfUnknownLengthAgain() {
        assertThat(pace.remainingUpdates()).isEmpty();
        pace.expect(15);
        pace.beginBatch(0, 10);
        assertThat(pace.remainingUpdates()).hasValue(5);
        pace.beginBatch(0, 10);
        assertThat(pace.remainingUpdates()).isEmpty();
    }
}

package org.layph.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.layph.graph.UpdateBatch;

class StreamPositionTest {
    /** Saved states hold digests, so another value here would make every old one repeat its stream. */
    @Test
    void theDigestNeverChanges() {
        UpdateBatch batch =
                UpdateBatch.builder().addEdge(1, 2, 0.5).removeVertex("a").build();
        assertThat(StreamPosition.start("", 0).after(batch).digest()).isEqualTo(4322116791262588895L);
    }
}

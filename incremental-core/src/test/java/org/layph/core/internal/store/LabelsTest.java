package org.layph.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

class LabelsTest {
    private final GraphStore store =
            GraphStore.of(Graph.builder().addEdge(-3, 1L << 53).build());
    private final Labels labels = store.labels();

    @Test
    void exactIdsAreTheirOwnLabelsUntilAnotherKindArrives() {
        assertThat(labelOf("-3")).isEqualTo(-3);
        add(Long.toString((1L << 53) + 1));
        assertThat(labels.epoch()).isEqualTo(1);
        assertThat(labels.translate(-3)).isEqualTo(labelOf("-3"));
        assertThat(labelOf(Long.toString(1L << 53))).isLessThan(labelOf(Long.toString((1L << 53) + 1)));
    }

    @Test
    void aNumberThatWasNoLabelIsNotTranslated() {
        add("0");
        assertThat(labelOf("0")).isZero();
        add(Long.toString(Long.MAX_VALUE));
        assertThat(labels.translate(Double.POSITIVE_INFINITY)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(labels.translate(0.5)).isEqualTo(0.5);
    }

    @Test
    void aFullGapStartsANewEpochInWhichOldLabelsTranslate() {
        add("a");
        add("z");
        labelOf("a");
        int epochs = 0;
        for (int i = 999; i > 900; i--) {
            double before = labelOf("z");
            int epoch = labels.epoch();
            add("m" + i);
            epochs += labels.epoch() - epoch;
            assertThat(labelOf("z")).isEqualTo(labels.epoch() == epoch ? before : labels.translate(before));
            assertThat(Arrays.stream(store.sortedVertices())
                            .mapToDouble(labels::of)
                            .toArray())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
        assertThat(epochs).isPositive();
    }

    private void add(String id) {
        store.apply(UpdateBatch.builder().addVertex(id).build(), true);
    }

    private double labelOf(String id) {
        return labels.of(store.indexOf(VertexId.of(id)));
    }
}

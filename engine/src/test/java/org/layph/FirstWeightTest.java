package org.layph;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;

/** A graph stores no weights until one differs from 1, and the batch that brings it must lose nothing. */
class FirstWeightTest {
    @Test
    void aWeightedSumFollowsTheFirstWeightEvenAfterARejectedOne() {
        for (Mode mode : List.of(Mode.FLAT, Mode.LAYERED)) {
            for (boolean rejectedFirst : List.of(false, true)) {
                PlainGraph plain = new PlainGraph(true);
                for (long vertex = 0; vertex < 30; vertex++) {
                    plain.add(vertex, (vertex + 1) % 30, 1);
                    plain.add(vertex, vertex / 5 * 5, 1);
                }
                try (Layph layph = Layph.builder(plain.toGraph())
                        .mode(mode)
                        .maxSubgraphSize(8)
                        .strict(true)
                        .build()) {
                    Query rank = layph.query(Algorithms.pageRank(0.85, true));
                    if (rejectedFirst) {
                        assertThatThrownBy(() -> layph.apply(UpdateBatch.builder()
                                        .addEdge(3, 9, 4)
                                        .removeEdge(1, 20)
                                        .build()))
                                .isInstanceOf(RejectedBatchException.class);
                    }
                    Query later = layph.query(Algorithms.pageRank(0.85, true));
                    for (UpdateBatch batch : List.of(
                            UpdateBatch.builder().addEdge(2, 17).build(),
                            UpdateBatch.builder()
                                    .addEdge(2, 11, 5)
                                    .removeEdge(7, 8)
                                    .build(),
                            UpdateBatch.builder().removeEdge(2, 3).build())) {
                        plain.apply(batch);
                        layph.apply(batch);
                        Agreement.assertAgrees(rank, References.weightedRank(plain, -1), 1e-6, "first");
                        Agreement.assertAgrees(later, References.weightedRank(plain, -1), 1e-6, "later");
                    }
                }
            }
        }
    }
}

package org.layph.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layph.graph.VertexId;

class VertexTableTest {
    private static VertexTable consecutive(long first, int count) {
        VertexTable table = new VertexTable(0);
        for (int i = 0; i < count; i++) {
            assertThat(table.intern(first + i)).isEqualTo(i);
        }
        return table;
    }

    @Test
    void consecutiveIdsTakeNoMemory() {
        VertexTable table = consecutive(1, 5000);
        assertThat(table.bytes()).isZero();
        assertThat(table.copy().id(4999)).isEqualTo(VertexId.of(5000));
        for (long absent : new long[] {0, 5001, -1, Long.MIN_VALUE, Long.MAX_VALUE, (1L << 32) + 1}) {
            assertThat(table.indexOf(absent)).isEqualTo(VertexTable.ABSENT);
        }
    }

    @Test
    void idsSurviveTheFirstThatBreaksTheRun() {
        for (long first : new long[] {0, 1, 1_000_000_000, -3, Long.MAX_VALUE - 2}) {
            for (VertexId odd : List.of(VertexId.of(77), VertexId.of("name"), VertexId.of(Long.MIN_VALUE))) {
                VertexTable table = consecutive(first, 3);
                assertThat(table.intern(odd)).isEqualTo(3);
                table.release(1);
                assertThat(List.of(table.id(0), table.id(2), table.id(3)))
                        .containsExactly(VertexId.of(first), VertexId.of(first + 2), odd);
                assertThat(table.indexOf(first + 2)).isEqualTo(2);
                assertThat(table.indexOf(first + 1)).isEqualTo(VertexTable.ABSENT);
            }
        }
    }
}

package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;

class AutoModeTest {
    @Test
    void resultsAndChangesStayRightWhileTheModeMoves() {
        PlainGraph plain = Towns.ring(300, 40);
        try (Layph layph = Layph.builder(plain.toGraph()).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            Query rank = layph.query(Algorithms.pageRank());
            List<Mode> modes = new ArrayList<>(List.of(distance.mode()));
            Random random = new Random(1);
            for (int size : new int[] {2, 3000, 2, 2}) {
                UpdateBatch.Builder batch = UpdateBatch.builder();
                for (int i = 0; i < size; i++) {
                    batch.setEdge(random.nextInt(12_010), random.nextInt(12_010), 50 + random.nextInt(9));
                }
                Map<Long, Double> distancesBefore = Agreement.valuesOf(distance);
                Map<Long, Double> ranksBefore = Agreement.valuesOf(rank);
                plain.apply(batch.build());
                layph.apply(batch.build());
                modes.add(distance.mode());
                Agreement.assertAgrees(distance, References.shortestPaths(plain, 0), 0, "after " + modes);
                Agreement.assertAgrees(rank, References.pageRank(plain), 1e-6, "after " + modes);
                Agreement.assertChangesExplain(distance, distancesBefore, 1e-12);
                Agreement.assertChangesExplain(rank, ranksBefore, 1e-6);
            }
            assertThat(modes).containsExactly(Mode.LAYERED, Mode.LAYERED, Mode.RESTART, Mode.RESTART, Mode.FLAT);
        }
    }
}

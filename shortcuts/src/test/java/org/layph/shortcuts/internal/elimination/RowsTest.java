package org.layph.shortcuts.internal.elimination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RowsTest {
    private static final int SIZE = 40;

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void rowsHoldWhatSortedMapsHold(@ForAll long seed) {
        Random random = new Random(seed);
        List<TreeMap<Integer, Double>> expected = new ArrayList<>();
        SparseRows built = SparseRows.empty();
        for (int row = 0; row < SIZE; row++) {
            TreeMap<Integer, Double> entries = new TreeMap<>();
            random.ints(random.nextInt(3) * random.nextInt(8), 0, SIZE)
                    .forEach(column -> entries.put(column, random.nextDouble()));
            int entry = built.beginRow(row, entries.size());
            for (Map.Entry<Integer, Double> each : entries.entrySet()) {
                built.columns[entry] = (char) (int) each.getKey();
                built.weights[entry++] = each.getValue();
            }
            built.append(row, entry);
            expected.add(entries);
        }
        SparseRows rows = built.copyOf(0, SIZE, random.nextBoolean(), random.nextBoolean());
        for (int i = 0; i < 500; i++) {
            int row = random.nextInt(SIZE);
            int column = random.nextInt(SIZE);
            int entry = rows.find(row, column);
            assertThat(entry >= 0).isEqualTo(expected.get(row).containsKey(column));
            if (entry < 0) {
                expected.get(row).put(column, (double) i);
                assertThat(rows.insert(row, ~entry, column, i)).isEqualTo(rows.find(row, column));
            }
        }
        SparseRows twiceTransposed = rows.transposed(0, SIZE, 0, SIZE).transposed(0, SIZE, 0, SIZE);
        for (int row = 0; row < SIZE; row++) {
            assertThat(entriesOf(rows, row))
                    .containsExactlyElementsOf(expected.get(row).entrySet());
            assertThat(entriesOf(twiceTransposed, row)).isEqualTo(entriesOf(rows, row));
        }
        assertThat(rows.entries())
                .isEqualTo(expected.stream().mapToInt(Map::size).sum());
    }

    private static List<Map.Entry<Integer, Double>> entriesOf(SparseRows rows, int row) {
        return IntStream.range(rows.start(row), rows.end(row))
                .mapToObj(entry -> Map.entry((int) rows.columns[entry], rows.weight(entry)))
                .toList();
    }
}

package org.layph.layering.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RowsTest {
    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
    void rowsKeepTheirEntriesWhileOthersGrowShrinkAndMove(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(60);
        Rows rows = new Rows(count, 0, true);
        double[][] expected = new double[count][0];
        char[] columns = new char[400];
        for (char column = 0; column < columns.length; column++) {
            columns[column] = column;
        }
        for (int step = 0; step < 1500; step++) {
            int row = random.nextInt(count);
            int near = Math.max(0, Math.min(columns.length, expected[row].length + random.nextInt(7) - 3));
            expected[row] = random.doubles(random.nextInt(9) == 0 ? random.nextInt(2) * random.nextInt(200) : near)
                    .toArray();
            rows.replace(row, columns, expected[row], expected[row].length);
            for (int other = 0; step % 25 == 0 && other < count; other++) {
                assertThat(rows.hasColumns(other, columns, expected[other].length))
                        .isTrue();
                assertThat(Arrays.copyOfRange(rows.weights(), rows.start(other), rows.end(other)))
                        .isEqualTo(expected[other]);
            }
        }
    }
}

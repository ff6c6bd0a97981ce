package org.layph.shortcuts.internal.levels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UpkeepBudgetTest {
    private final UpkeepBudget budget = new UpkeepBudget(new UpperSize(0));

    private int batchesUntilRetry(int updates, int queries) {
        return IntStream.range(1, 100_000)
                .filter(batch -> budget.earn(updates, queries))
                .findFirst()
                .orElse(-1);
    }

    @Test
    void aSpikeIsBorneButSteadyExcessIsNot() {
        budget.refill();
        budget.earn(1, 0);
        budget.spend(10_000_000);
        assertThat(budget.takeOverdraft()).isFalse();
        budget.earn(1, 0);
        budget.spend(11_000_000);
        assertThat(budget.takeOverdraft()).isTrue();
        assertThat(budget.takeOverdraft()).isFalse();
    }

    @Test
    void onlyQueriesBringLevelsBackAndEachTimeItTakesTwiceAsMany() {
        assertThat(batchesUntilRetry(0, 10)).isEqualTo(-1);
        budget.spend(Integer.MAX_VALUE);
        budget.takeOverdraft();
        assertThat(batchesUntilRetry(100, 0)).isEqualTo(-1);
        int first = batchesUntilRetry(0, 10);
        assertThat(first).isPositive();
        budget.spend(Integer.MAX_VALUE);
        budget.takeOverdraft();
        assertThat(batchesUntilRetry(0, 10)).isBetween(2 * first - 1, 2 * first);
    }
}

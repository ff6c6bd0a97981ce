package org.layph.shortcuts.internal.levels;

/**
 * Limits the steps that the levels above the first may spend on upkeep. Each update and each query earns them some. That covers a road network
 * that changes locally several times over. Edges between random vertices make every level dense, and then the costly levels are given up.
 */
final class UpkeepBudget {
    private static final long EARNED_EACH = 15_000;

    /** The most that can be saved up: this much, and enough for each arc of the first upper layer to build the levels again. */
    private static final long LEAST_RESERVE = 20_000_000;

    private static final long RESERVE_PER_ARC = 30;

    /** Levels that were given up are tried again once queries alone have earned this many reserves, and each later time twice as many. */
    private static final int FIRST_PATIENCE = 8;

    private final long reserve;
    private long balance;
    private long earnedInBatch;
    private long patience = FIRST_PATIENCE;
    private long untilRetry = Long.MAX_VALUE;

    UpkeepBudget(UpperSize first) {
        reserve = LEAST_RESERVE + RESERVE_PER_ARC * first.size();
    }

    /** Starts a batch, given the queries since the last. Returns whether levels that were given up may be built again. */
    boolean earn(int updates, long queries) {
        earnedInBatch = EARNED_EACH * (updates + queries);
        balance = Math.min(reserve, balance) + earnedInBatch;
        untilRetry -= EARNED_EACH * queries;
        if (untilRetry >= 0) {
            return false;
        }
        untilRetry = Long.MAX_VALUE;
        patience *= 2;
        return true;
    }

    /** Forgives the cost of the first build. */
    void refill() {
        balance = reserve;
    }

    void spend(long steps) {
        balance -= steps;
    }

    /** Whether one level's steps in this batch are more than the batch has earned. */
    boolean exceedsEarnings(long steps) {
        return steps > earnedInBatch;
    }

    /** Whether the levels have spent too much. The caller must then give some up, and the others start afresh. */
    boolean takeOverdraft() {
        if (balance >= 0) {
            return false;
        }
        balance = reserve / 2;
        untilRetry = patience * reserve;
        return true;
    }
}

package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.Sweeps;

/**
 * The last phase of a batch, which assigns only the subgraphs whose entries, seeds or hosts have changed enough.
 *
 * <p>One task handles a subgraph for all queries, so the subgraph's rows are fetched from memory once. Where several
 * queries need the whole subgraph assigned, one sweep serves them together.
 */
final class Assignment {
    /** The result of {@link LowerQuery#review} when the whole subgraph must be assigned. */
    static final int WHOLE = -1;

    /** The most queries in a group, since each query takes one bit of a long. */
    static final int GROUP = Long.SIZE;

    private final Shortcuts shortcuts;
    private final Workers workers;
    private final Sweeps[] sweeps;
    private final IndexSet suspects = new IndexSet();

    /** By subgraph: a bit for each query that reviews it, a bit for each whose values changed, and the entries read. */
    private long[] reviewers = {};

    private long[] changed = {};
    private long[] costs = {};

    Assignment(Shortcuts shortcuts, Workers workers) {
        this.shortcuts = shortcuts;
        this.workers = workers;
        sweeps = new Sweeps[workers.threads()];
        Arrays.setAll(sweeps, worker -> shortcuts.newSweeps());
    }

    /** The subgraphs that the last group of queries reviewed. */
    IndexSet suspects() {
        return suspects;
    }

    /** A bit for each query of the last group that reviewed the subgraph. */
    long reviewers(int subgraph) {
        return reviewers[subgraph];
    }

    /** A bit for each query of the last group whose values in the subgraph may have changed. */
    long changed(int subgraph) {
        return changed[subgraph];
    }

    /** Work that runs right after a subgraph's assignment, on the same thread, while the values are in the cache. */
    @FunctionalInterface
    interface FollowUp {
        FollowUp NONE = (fold, worker) -> {};

        void run(Fold fold, int worker);
    }

    /** Assigns for up to {@link #GROUP} queries. */
    void assign(List<LowerQuery> group, FollowUp followUp) {
        LowerQuery[] queries = group.toArray(new LowerQuery[0]);
        List<Fold> folds = shortcuts.folds();
        reviewers = LongArrays.grow(reviewers, folds.size());
        changed = LongArrays.grow(changed, folds.size());
        costs = LongArrays.grow(costs, folds.size());
        for (int i = 0; i < suspects.size(); i++) {
            reviewers[suspects.get(i)] = 0;
        }
        suspects.clear();
        for (int lane = 0; lane < queries.length; lane++) {
            long bit = 1L << lane;
            queries[lane].listSuspects(number -> {
                suspects.add(number);
                reviewers[number] |= bit;
            });
        }
        long work = (long) suspects.size() * queries.length * shortcuts.typicalFoldSize();
        workers.forEach(suspects.size(), work, (index, worker) -> {
            Fold fold = folds.get(suspects.get(index));
            assign(fold, queries, sweeps[worker]);
            followUp.run(fold, worker);
        });
        for (int i = 0; i < suspects.size(); i++) {
            int number = suspects.get(i);
            for (long lanes = changed[number]; lanes != 0; lanes &= lanes - 1) {
                queries[Long.numberOfTrailingZeros(lanes)].internal.noteChanged(number);
            }
            // Only the total over the queries is reported.
            queries[0].activations += costs[number];
        }
        for (LowerQuery query : queries) {
            query.outdated.clear();
            query.reviewed(suspects);
        }
    }

    private void assign(Fold fold, LowerQuery[] queries, Sweeps own) {
        int number = fold.number();
        long whole = 0;
        long touched = 0;
        long cost = 0;
        for (long lanes = reviewers[number]; lanes != 0; lanes &= lanes - 1) {
            int entries = queries[Long.numberOfTrailingZeros(lanes)].review(fold, own);
            whole |= entries == WHOLE ? Long.lowestOneBit(lanes) : 0;
            touched |= entries != 0 ? Long.lowestOneBit(lanes) : 0;
            cost += entries == WHOLE ? fold.assignCost() : entries;
        }
        changed[number] = touched;
        costs[number] = cost;
        while (Long.bitCount(whole) >= Sweeps.QUERIES_PER_SWEEP) {
            whole = assignInLanes(fold, queries, whole, own);
        }
        for (; whole != 0; whole &= whole - 1) {
            queries[Long.numberOfTrailingZeros(whole)].assign(fold, own);
        }
    }

    /** Assigns in one sweep for the first {@link Sweeps#QUERIES_PER_SWEEP} queries in {@code due}, and returns the other bits. */
    private static long assignInLanes(Fold fold, LowerQuery[] queries, long due, Sweeps sweeps) {
        LowerQuery[] served = new LowerQuery[Sweeps.QUERIES_PER_SWEEP];
        double[][] uploaded = new double[Sweeps.QUERIES_PER_SWEEP][];
        double[][] values = new double[Sweeps.QUERIES_PER_SWEEP][];
        long rest = due;
        for (int lane = 0; lane < Sweeps.QUERIES_PER_SWEEP; lane++, rest &= rest - 1) {
            served[lane] = queries[Long.numberOfTrailingZeros(rest)];
            uploaded[lane] = served[lane].uploaded[fold.number()];
            values[lane] = served[lane].beginAssigning(fold);
        }
        sweeps.assignLanes(fold, uploaded, values);
        for (int lane = 0; lane < Sweeps.QUERIES_PER_SWEEP; lane++) {
            served[lane].assigned(fold, values[lane]);
        }
        return rest;
    }
}

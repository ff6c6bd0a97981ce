package org.layph.internal.layered;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.Sweeps;

/**
 * The last phase: assigns the subgraphs whose shortcuts, seeds or hosts changed enough, and no others.
 *
 * <p>One task handles a subgraph for all queries, so its rows are fetched once. Where many of them need it, one sweep
 * serves them all, with their values side by side in lanes.
 */
final class Assignment {
    /** Fewer lanes than this do not fill the vector registers well enough to beat assigning one by one. */
    private static final int FEWEST_LANES = 12;

    /** One bit of a long for each. */
    private static final int MOST_LANES = Long.SIZE;

    private final Shortcuts shortcuts;
    private final Workers workers;
    private final IndexSet suspects = new IndexSet();

    /** By subgraph, a bit for each query that may need it assigned; then for each that did. */
    private long[] lanesOf = {};

    Assignment(Shortcuts shortcuts, Workers workers) {
        this.shortcuts = shortcuts;
        this.workers = workers;
    }

    void assign(List<LayeredQuery> queries) {
        int groups = (queries.size() - 1) / MOST_LANES + 1;
        for (int group = 0; group < groups; group++) {
            assignGroup(queries.subList(group * queries.size() / groups, (group + 1) * queries.size() / groups)
                    .toArray(LayeredQuery[]::new));
        }
    }

    private void assignGroup(LayeredQuery[] queries) {
        List<Fold> folds = shortcuts.folds();
        lanesOf = LongArrays.grow(lanesOf, folds.size());
        suspects.forEach(number -> lanesOf[number] = 0);
        suspects.clear();
        for (int lane = 0; lane < queries.length; lane++) {
            listSuspects(queries[lane], 1L << lane);
        }
        long work = (long) suspects.size() * queries.length * shortcuts.typicalFoldSize();
        workers.forEach(
                suspects.size(),
                work,
                (index, worker) -> assign(folds.get(suspects.get(index)), queries, shortcuts.sweeps(worker)));
        suspects.forEach(number -> {
            for (long lanes = lanesOf[number]; lanes != 0; lanes &= lanes - 1) {
                LayeredQuery query = queries[Long.numberOfTrailingZeros(lanes)];
                query.lower().noteAssigned(number);
                query.lowerActivations += folds.get(number).assignCost();
            }
        });
        for (LayeredQuery query : queries) {
            query.outdated.clear();
            query.checked(suspects);
        }
    }

    private void listSuspects(LayeredQuery query, long lane) {
        Layers layers = shortcuts.layers();
        IntConsumer suspect = number -> {
            suspects.add(number);
            lanesOf[number] |= lane;
        };
        if (query.knownHosts == 0 || query.mustCheckAll() || query.hostLog().size() > layers.hostCount() / 4) {
            IntStream.range(0, shortcuts.folds().size()).forEach(suspect);
            return;
        }
        IntConsumer suspectProxies = host -> {
            int[] proxies = layers.proxiesOf(host);
            for (int i = 0; i < proxies.length; i += 2) {
                suspect.accept(proxies[i]);
            }
        };
        query.outdated.forEach(suspect);
        query.hostLog().forEach((host, old) -> suspectProxies.accept(host));
        shortcuts.upper().rescaled().forEach(suspectProxies);
    }

    private void assign(Fold fold, LayeredQuery[] queries, Sweeps sweeps) {
        int number = fold.subgraph().number();
        long due = 0;
        for (long lanes = lanesOf[number]; lanes != 0; lanes &= lanes - 1) {
            due |= queries[Long.numberOfTrailingZeros(lanes)].mustAssign(fold) ? Long.lowestOneBit(lanes) : 0;
        }
        lanesOf[number] = due;
        if (Long.bitCount(due) >= FEWEST_LANES) {
            assignInLanes(fold, queries, due, sweeps);
            return;
        }
        for (long lanes = due; lanes != 0; lanes &= lanes - 1) {
            queries[Long.numberOfTrailingZeros(lanes)].assign(fold, sweeps);
        }
    }

    private static void assignInLanes(Fold fold, LayeredQuery[] queries, long due, Sweeps sweeps) {
        double[] @Nullable [] uploaded = new double[queries.length][];
        double[][] values = new double[queries.length][];
        int count = 0;
        for (long lanes = due; lanes != 0; lanes &= lanes - 1) {
            LayeredQuery query = queries[Long.numberOfTrailingZeros(lanes)];
            uploaded[count] = query.uploaded[fold.subgraph().number()];
            values[count++] = query.beginAssigning(fold.subgraph());
        }
        sweeps.assignLanes(fold, count, uploaded, values);
        count = 0;
        for (long lanes = due; lanes != 0; lanes &= lanes - 1) {
            queries[Long.numberOfTrailingZeros(lanes)].assigned(fold, values[count++]);
        }
    }
}

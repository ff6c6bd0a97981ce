package org.layph.internal.layered;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.Sweeps;

/**
 * The internal values of some queries that are assigned together: for each subgraph one array, in which the queries'
 * values for a slot lie side by side. The proxies' slots hold what the hosts sent at the last assignment.
 *
 * <p>A batch's first assignment of a subgraph writes to a second array and swaps the two, which keeps the old values at
 * no cost.
 */
final class Lanes {
    private final Shortcuts shortcuts;
    private final Workers workers;
    private final List<LayeredQuery> queries;
    private final boolean deferring;
    private final int width;
    private final double[][] current;
    private final double[][] previous;
    private final int[] assignedInBatch;
    private final boolean[] waiting;
    private final IndexSet toCheck = new IndexSet();
    private final IndexSet assignedNow = new IndexSet();
    private int batch = 1;

    /** Nothing is assigned yet. */
    Lanes(Shortcuts shortcuts, Workers workers, List<LayeredQuery> queries, boolean deferring) {
        this.shortcuts = shortcuts;
        this.workers = workers;
        this.queries = List.copyOf(queries);
        this.deferring = deferring;
        width = queries.size();
        int count = shortcuts.folds().size();
        current = new double[count][];
        previous = new double[count][];
        Arrays.fill(current, DoubleArrays.EMPTY_ARRAY);
        Arrays.fill(previous, DoubleArrays.EMPTY_ARRAY);
        assignedInBatch = new int[count];
        waiting = new boolean[count];
    }

    List<LayeredQuery> queries() {
        return queries;
    }

    /** Makes the queries use these lanes. */
    void attach() {
        for (int lane = 0; lane < width; lane++) {
            queries.get(lane).moveTo(this, lane);
        }
    }

    /** Copies the queries' values from the lanes that they use now. */
    void copyValues() {
        workers.forEach(
                current.length, (long) width * shortcuts.layers().graph().limit(), (number, worker) -> {
                    int slots = queries.stream()
                            .mapToInt(query -> query.lanes().current[number].length / query.lanes().width)
                            .max()
                            .orElseThrow();
                    double[] values = new double[slots * width];
                    for (int lane = 0; lane < width; lane++) {
                        Lanes source = queries.get(lane).lanes();
                        double[] old = source.current[number];
                        for (int from = queries.get(lane).lane, to = lane;
                                from < old.length;
                                from += source.width, to += width) {
                            values[to] = old[from];
                        }
                    }
                    current[number] = values;
                });
    }

    void beginBatch() {
        batch++;
        assignedNow.clear();
    }

    double value(int subgraph, int slot, int lane) {
        if (deferring) {
            synchronized (this) {
                if (waiting[subgraph]) {
                    // The sweeps of the workers may be in use by readers of other lanes.
                    assign(shortcuts.folds().get(subgraph), shortcuts.newSweeps());
                }
            }
        }
        return current[subgraph][slot * width + lane];
    }

    /** The value without any deferred assignment; zero if there has been none. */
    double lastAssigned(int subgraph, int slot, int lane) {
        return slot * width < current[subgraph].length ? current[subgraph][slot * width + lane] : 0;
    }

    void forEachOldValue(int lane, Values.OldValues visitor) {
        assignedNow.forEach(number -> {
            Subgraph subgraph = shortcuts.layers().subgraphs().get(number);
            double[] old = previous[number];
            for (int slot = 0; old.length > 0 && slot < subgraph.folded(); slot++) {
                if (subgraph.vertex(slot) != Subgraph.VACANT) {
                    visitor.visit(subgraph.vertex(slot), old[slot * width + lane]);
                }
            }
        });
    }

    long bytesPerLane() {
        return Stream.of(current, previous)
                        .flatMap(Arrays::stream)
                        .mapToLong(values -> 8L * values.length)
                        .sum()
                / width;
    }

    /** Assigns the subgraphs whose shortcuts, seeds or hosts changed enough, and no others. */
    void assign() {
        listSuspects();
        boolean[] done = new boolean[toCheck.size()];
        long work = toCheck.isEmpty()
                ? 0
                : (long) toCheck.size()
                        * width
                        * shortcuts.folds().get(toCheck.get(0)).assignCost();
        workers.forEach(
                toCheck.size(),
                work,
                (index, worker) -> done[index] = check(shortcuts.folds().get(toCheck.get(index)), worker));
        long activations = 0;
        for (int index = 0; index < done.length; index++) {
            if (done[index]) {
                assignedNow.add(toCheck.get(index));
                activations += shortcuts.folds().get(toCheck.get(index)).assignCost();
            }
        }
        for (LayeredQuery query : queries) {
            query.lowerActivations += activations;
            query.outdated.clear();
            query.checked(toCheck);
        }
    }

    private void listSuspects() {
        toCheck.clear();
        Layers layers = shortcuts.layers();
        IntConsumer suspectProxies = host -> {
            int[] proxies = layers.proxiesOf(host);
            for (int i = 0; i < proxies.length; i += 2) {
                toCheck.add(proxies[i]);
            }
        };
        for (LayeredQuery query : queries) {
            if (toCheck.size() == current.length) {
                return;
            }
            if (query.knownHosts == 0 || query.mustCheckAll() || query.hostLog().size() > layers.hostCount() / 4) {
                IntStream.range(0, current.length).forEach(toCheck::add);
            } else {
                query.outdated.forEach(toCheck::add);
                query.hostLog().forEach((host, old) -> suspectProxies.accept(host));
                shortcuts.upper().rescaled().forEach(suspectProxies);
            }
        }
    }

    /** Returns whether it assigned. */
    private boolean check(Fold fold, int worker) {
        int number = fold.subgraph().number();
        double[] values = current[number];
        boolean due = values.length < fold.subgraph().size() * width || waiting[number];
        for (int lane = 0; !due && lane < width; lane++) {
            due = queries.get(lane).outdated.contains(number)
                    || queries.get(lane).isStale(fold, values, width);
        }
        if (due && deferring && queries.get(0).defer(fold, values)) {
            waiting[number] = true;

            return false;
        }
        if (due) {
            assign(fold, shortcuts.sweeps(worker));
        }
        return due;
    }

    private void assign(Fold fold, Sweeps sweeps) {
        Subgraph subgraph = fold.subgraph();
        int number = subgraph.number();
        double[] values = current[number];
        if (!deferring && assignedInBatch[number] != batch) {
            assignedInBatch[number] = batch;
            values = previous[number];
            previous[number] = current[number];
        }
        if (values.length < subgraph.size() * width) {
            values = new double[subgraph.vertices().length * width];
        }
        current[number] = values;
        waiting[number] = false;
        double[] @Nullable [] uploaded = new double[width][];
        for (int lane = 0; lane < width; lane++) {
            LayeredQuery query = queries.get(lane);
            uploaded[lane] = query.uploaded[number];
            for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
                values[slot * width + lane] = query.sentBy(subgraph.host(slot));
            }
        }
        if (width == 1) {
            sweeps.assign(fold, uploaded[0], values);
        } else {
            sweeps.assignLanes(fold, uploaded, values);
        }
        for (LayeredQuery query : queries) {
            query.assigned(fold, values, width);
        }
    }
}

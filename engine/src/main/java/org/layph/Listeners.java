package org.layph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.internal.Result;

/** The listeners of one query, each with the values that were last reported to it. */
final class Listeners {
    /**
     * A moving divisor changes every value, but all are looked at only once it has moved by this share of the threshold.
     * A value last looked at may so miss twice that, and is therefore reported that much sooner.
     */
    private static final double DIVISOR_SLACK = 1.0 / 8;

    private final Result result;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

    Listeners(Result result) {
        this.result = result;
    }

    /** Adds a listener that is first told of the batch after the state that {@code start} reads. */
    boolean add(Result start, double threshold, Consumer<List<Change>> listener) {
        start.requireChanges();
        boolean labels = start.query().program().valuesAreLabels();
        return subscriptions.add(new Subscription(start, labels ? 0 : threshold, requireNonNull(listener)));
    }

    void remove(Consumer<List<Change>> listener) {
        subscriptions.removeIf(subscription -> subscription.listener.equals(listener));
    }

    /** Tells every listener of the last batch, and then throws the earlier error, or else the first listener's. */
    static void reportAll(List<Listeners> all, @Nullable RuntimeException earlier) {
        RuntimeException first = earlier;
        for (Listeners listeners : all) {
            for (Subscription subscription : listeners.subscriptions) {
                try {
                    subscription.report();
                } catch (RuntimeException thrown) {
                    first = first == null ? thrown : first;
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private final class Subscription {
        private final double threshold;
        private final Consumer<List<Change>> listener;
        private final long addedAfterBatch;
        private double[] reported;

        /** The divisor when all vertices were last looked at. */
        private double divisor;

        Subscription(Result start, double threshold, Consumer<List<Change>> listener) {
            this.threshold = threshold;
            this.listener = listener;
            addedAfterBatch = start.batches();
            reported = new double[start.graph().limit()];
            Arrays.fill(reported, Double.NaN);
            start.forEachLiving(vertex -> reported[vertex] = start.value(vertex));
            divisor = start.query().divisor();
        }

        void report() {
            if (!result.query().isReadable() || result.batches() == addedAfterBatch) {
                return;
            }
            reported = Growth.ensure(reported, result.graph().limit(), Double.NaN);
            if (result.wasRelabelled()) {
                Arrays.setAll(
                        reported,
                        vertex -> Double.isNaN(reported[vertex]) ? Double.NaN : result.translated(reported[vertex]));
            }
            double least = result.query().isNormalized() ? (1 - 2 * DIVISOR_SLACK) * threshold : threshold;
            IndexSet changed = new IndexSet();
            IntConsumer check = vertex -> {
                if (result.hasChanged(vertex, reported[vertex], least)) {
                    changed.add(vertex);
                }
            };
            result.forEachOldValue((vertex, old) -> check.accept(vertex));
            if (result.differs(divisor, result.query().divisor(), DIVISOR_SLACK * threshold)) {
                divisor = result.query().divisor();
                result.forEachLiving(check);
            }
            if (!changed.isEmpty()) {
                List<Change> changes = new ResultLists(result).changes(changed.toArray(), vertex -> reported[vertex]);
                changed.forEach(vertex ->
                        reported[vertex] = result.graph().isAlive(vertex) ? result.value(vertex) : Double.NaN);
                listener.accept(changes);
            }
        }
    }
}

package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.Change;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/** The listeners of one query, each with the values that it was last told. */
public final class Listeners {
    /**
     * A moving divisor changes every value, but all are looked at only once it has moved by this share of the threshold.
     * A value last looked at may so miss twice that, and is therefore reported that much sooner.
     */
    private static final double DIVISOR_SLACK = 1.0 / 8;

    private final Result result;
    private final List<Feed> feeds = new CopyOnWriteArrayList<>();

    public Listeners(Result result) {
        this.result = result;
    }

    public boolean add(double threshold, Consumer<List<Change>> listener) {
        result.requireChanges();
        boolean labels = result.query().program().valuesAreLabels();
        return feeds.add(new Feed(labels ? 0 : threshold, requireNonNull(listener)));
    }

    public void remove(Consumer<List<Change>> listener) {
        feeds.removeIf(feed -> feed.listener.equals(listener));
    }

    /** Tells every listener of the last batch, and then throws the earlier error, or else the first listener's. */
    public static void tellAll(List<Listeners> all, @Nullable RuntimeException earlier) {
        RuntimeException first = earlier;
        for (Listeners listeners : all) {
            for (Feed feed : listeners.feeds) {
                try {
                    feed.tell();
                } catch (RuntimeException thrown) {
                    first = first == null ? thrown : first;
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private final class Feed {
        private final double threshold;
        private final Consumer<List<Change>> listener;
        private final long addedAfterBatch = result.batches();
        private double[] told;

        /** The divisor when all vertices were last looked at. */
        private double divisor;

        Feed(double threshold, Consumer<List<Change>> listener) {
            this.threshold = threshold;
            this.listener = listener;
            told = new double[result.graph().limit()];
            Arrays.fill(told, Double.NaN);
            result.forEachLiving(vertex -> told[vertex] = result.value(vertex));
            divisor = result.query().divisor();
        }

        void tell() {
            if (!result.query().isReadable() || result.batches() == addedAfterBatch) {
                return;
            }
            told = Growth.ensure(told, result.graph().limit(), Double.NaN);
            if (result.wasRelabelled()) {
                Arrays.setAll(
                        told, vertex -> Double.isNaN(told[vertex]) ? Double.NaN : result.translated(told[vertex]));
            }
            double least = result.query().isNormalized() ? (1 - 2 * DIVISOR_SLACK) * threshold : threshold;
            IndexSet changed = new IndexSet();
            IntConsumer check = vertex -> {
                if (result.hasChanged(vertex, told[vertex], least)) {
                    changed.add(vertex);
                }
            };
            result.forEachOldValue((vertex, old) -> check.accept(vertex));
            if (result.differs(divisor, result.query().divisor(), DIVISOR_SLACK * threshold)) {
                divisor = result.query().divisor();
                result.forEachLiving(check);
            }
            if (!changed.isEmpty()) {
                List<Change> changes = result.changes(changed.toArray(), vertex -> told[vertex]);
                changed.forEach(
                        vertex -> told[vertex] = result.graph().isAlive(vertex) ? result.value(vertex) : Double.NaN);
                listener.accept(changes);
            }
        }
    }
}

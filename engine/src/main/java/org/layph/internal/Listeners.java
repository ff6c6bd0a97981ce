package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.layph.Change;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/** The listeners of one query, each with the values that it was last told. */
public final class Listeners {
    private final Result result;
    private final List<Feed> feeds = new CopyOnWriteArrayList<>();

    public Listeners(Result result) {
        this.result = result;
    }

    public boolean add(double threshold, Consumer<List<Change>> listener) {
        result.requireChanges();
        return feeds.add(new Feed(threshold, requireNonNull(listener)));
    }

    public void remove(Consumer<List<Change>> listener) {
        feeds.removeIf(feed -> feed.listener.equals(listener));
    }

    /** Tells every listener of the last batch, and then throws what the first to fail threw. */
    public static void tellAll(List<Listeners> all) {
        RuntimeException first = null;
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
            if (!result.query().isReadable()) {
                return;
            }
            told = Growth.ensure(told, result.graph().limit(), Double.NaN);
            if (result.wasRelabelled()) {
                Arrays.setAll(
                        told, vertex -> Double.isNaN(told[vertex]) ? Double.NaN : result.translated(told[vertex]));
            }
            IndexSet changed = new IndexSet();
            IntConsumer check = vertex -> {
                if (result.hasChanged(vertex, told[vertex], threshold)) {
                    changed.add(vertex);
                }
            };
            result.forEachOldValue((vertex, old) -> check.accept(vertex));
            if (result.differs(divisor, result.query().divisor(), threshold / 4)) {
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

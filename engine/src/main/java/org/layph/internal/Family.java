package org.layph.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerChanges;

/** The queries with the same generate. They share one mode and, on the layers, one set of shortcuts. */
final class Family {
    private final GraphStore graph;
    private final List<QueryState> queries = new ArrayList<>();
    private final ModeControl control;
    private final QueryEngines engines;
    private final Consumer<String> notices;

    Family(QueryState first, Context context, Settings settings, SharedLayers layers, Monitor monitor) {
        graph = context.graph();
        String name = first.program().name();
        notices = clause -> monitor.notice(name + " " + clause);
        GraphView view = graph.viewOf(first.program());
        control = new ModeControl(queries, first.traits(), view, settings.mode(), layers, notices);
        engines = new QueryEngines(queries, context, settings, layers, control, notices);
    }

    boolean isEmpty() {
        return queries.isEmpty();
    }

    boolean usesLayers() {
        return engines.usesLayers();
    }

    boolean wantsLayers() {
        return control.wantsLayers();
    }

    long upkeepActivations() {
        return engines.upkeepActivations();
    }

    /** Restores the mode of a saved query, if the family is still empty and chooses its mode automatically. */
    void resumeIn(RunMode saved) {
        if (queries.isEmpty()) {
            control.resumeIn(saved);
        }
    }

    /** Computes a new query, or starts it from its saved values. A program's failure is recorded in the query. */
    void add(QueryState query, double @Nullable [] values, Stopwatch clock) {
        queries.add(query);
        if (Derivations.hasAutomaticAlpha(query.program())) {
            AutomaticAlpha alpha = new AutomaticAlpha(query.program(), graph);
            // A saved alpha was proved for the saved graph.
            if (values == null) {
                alpha.choose();
            }
            query.takeAlpha(alpha);
            notices.accept("takes alpha " + alpha + " for now, which is sure to converge");
        }
        engines.place(query, values, clock);
        if (values == null && query.engine() instanceof Computation computed) {
            control.observeFirst(clock.total(), computed.effort());
        }
    }

    void remove(QueryState query) {
        if (queries.remove(query)) {
            engines.detach(query);
        }
    }

    /**
     * Chooses the mode for the batch, and detaches each query that needs another engine. Call this after the graph has
     * changed and before the layers change.
     */
    void prepare(Batch batch, StreamProgress progress, Stopwatch clock) {
        control.decide(batch, progress, clock);
        for (QueryState query : queries) {
            query.beginBatch();
            boolean moves = lowersAlpha(query)
                    || graph.edgeOutside(query.traits().provedFor()).isPresent()
                    || (batch.relabelled() && query.mayReadLabels())
                    || engines.isMisplaced(query);
            if (moves || control.mode() == RunMode.RESTART) {
                query.remember(() -> batch.snapshot(query));
            }
            if (moves) {
                engines.detach(query);
            }
        }
    }

    /**
     * Updates the queries for the batch. The cost is recorded only if no query changed engines, since a move says
     * nothing about the usual cost of a mode.
     */
    void update(Batch batch, @Nullable LayerChanges changes, StreamProgress progress, Stopwatch clock) {
        long start = clock.total();
        long upkeepBefore = clock.upkeep();
        boolean placed = engines.arePlaced();
        engines.update(batch, changes, clock);
        if (placed && engines.arePlaced()) {
            control.observe(batch, clock.total() - start, clock.upkeep() - upkeepBefore, progress);
        } else {
            engines.placeWaiting(clock);
        }
    }

    /** Gives the query a program with a lower alpha if the batch requires that. No other query is in its family. */
    private boolean lowersAlpha(QueryState query) {
        AutomaticAlpha alpha = query.alpha();
        if (alpha == null || !alpha.follow()) {
            return false;
        }
        query.takeAlpha(alpha);
        notices.accept("lowers alpha to " + alpha + ", as the graph's largest eigenvalue has grown; all values change");
        return true;
    }
}

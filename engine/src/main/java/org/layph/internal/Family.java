package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.rounds.RoundComputations;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;
import org.layph.internal.auto.BatchCost;
import org.layph.internal.auto.ModeChoice;
import org.layph.internal.layered.LayeredQuery;
import org.layph.internal.layered.LayeredRun;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.Policy;
import org.layph.program.VertexProgram;

/**
 * The queries whose generate is the same. They are in one mode, and when that is layered they share their shortcuts.
 *
 * <p>A query moves between engines by losing its engine, with its values kept in a snapshot, and then being placed on a
 * new one. That is also the way out of every trouble: whatever goes wrong on the layers sends all the queries to engines
 * of their own, where a failure can be blamed on the one query that caused it.
 */
final class Family {
    /** A batch is taken to cost each query this many steps for each changed edge, to decide on threads. */
    private static final int STEPS_PER_CHANGE = 500;

    /** Looking at an update costs an engine about so many activations. */
    private static final double ACTIVATIONS_PER_UPDATE = 2;

    private final Context context;
    private final Settings settings;
    private final SharedLayers layers;
    private final Monitor monitor;
    private final GraphView view;
    private final ModeChoice choice;
    private final String name;
    private final boolean sum;
    private final List<QueryState> queries = new ArrayList<>();
    private @Nullable LayeredRun run;

    Family(QueryState first, Context context, Settings settings, SharedLayers layers, Monitor monitor) {
        this.context = context;
        this.settings = settings;
        this.layers = layers;
        this.monitor = monitor;
        name = first.program().name();
        sum = first.traits().aggregate() == Aggregate.SUM;
        view = context.graph().view(first.program().ignoresDirection());
        choice = new ModeChoice(settings.mode(), first.traits(), view, this::notice);
    }

    List<QueryState> queries() {
        return queries;
    }

    boolean usesLayers() {
        return run != null;
    }

    boolean wantsLayers() {
        return choice.wantsLayers();
    }

    long upkeepActivations() {
        return run == null ? 0 : run.shortcuts().activations();
    }

    /** For a saved query: goes on in the mode that it was in, if the choice is the engine's. */
    void resumeIn(Mode saved) {
        if (queries.isEmpty()) {
            choice.resumeIn(saved);
        }
    }

    /** Computes a new query, or starts it from its saved values. It may come out failed. */
    void add(QueryState query, double @Nullable [] values, Stopwatch clock) {
        queries.add(query);
        place(query, values, clock);
        if (values == null && query.engine() instanceof Computation computed) {
            choice.observeFirst(
                    (double) clock.total(), (double) computed.effort().activations());
        }
    }

    void remove(QueryState query) {
        queries.remove(query);
        detach(query);
    }

    /** Comes after the graph has changed and before the layers do: takes off its engine each query that must move. */
    void prepare(Batch batch, Pace pace, Stopwatch clock) {
        if (choice.wantsLayers()) {
            askForLayers(pace, clock);
            clock.lap(Phase.LAYERING);
        }
        choice.expect(batch.updates(), queries.size(), () -> view.changes().removals());
        for (QueryState query : queries) {
            query.beginBatch();
            Optional<String> unproved =
                    context.graph().edgeOutside(query.traits().provedFor());
            boolean moves = unproved.isPresent()
                    || (batch.relabelled() && query.mayReadLabels())
                    || query.engine() instanceof LayeredQuery != belongsOnLayers(query);
            if (moves || choice.mode() == Mode.RESTART) {
                query.remember(() -> batch.snapshot(query));
            }
            if (moves) {
                detach(query);
            }
        }
    }

    private void askForLayers(Pace pace, Stopwatch clock) {
        if (queries.stream().allMatch(Family::needsRounds)) {
            choice.ruleOutLayers("it runs round by round");
            return;
        }
        judgeMemory();
        try {
            if (choice.wantsLayers()) {
                layers.divide(pace.patience(), clock).ifPresent(choice::offerLayers);
            }
        } catch (ExecutionException failure) {
            choice.ruleOutLayers("dividing the graph failed with " + failure.getCause());
        }
    }

    /** Follows the batch. One in which a query moves says nothing of its mode, and is not observed. */
    void update(Batch batch, @Nullable LayerChanges changes, Pace pace, Stopwatch clock) {
        long start = clock.total();
        long upkeepBefore = clock.upkeep();
        boolean settled = allHaveEngines();
        if (run != null) {
            updateLayered(run, batch, requireNonNull(changes), clock);
        }
        List<QueryState> own = new ArrayList<>();
        for (QueryState query : queries) {
            if (query.engine() instanceof Computation) {
                own.add(query);
            }
        }
        long work = choice.mode() == Mode.RESTART
                ? context.graph().limit()
                : (long) STEPS_PER_CHANGE * batch.delta().edges().size();
        context.workers().forEach(own.size(), work * own.size(), (index, worker) -> updateOwn(own.get(index), batch));
        clock.lap(Phase.ITERATE);
        BatchCost cost = settled && allHaveEngines()
                ? costOf(batch, clock.total() - start, clock.upkeep() - upkeepBefore)
                : null;
        placeWaiting(clock);
        if (cost != null) {
            choice.observe(cost, activationsFromScratch(), pace.remainingUpdates());
        }
    }

    private boolean allHaveEngines() {
        for (QueryState query : queries) {
            if (query.engine() == null) {
                return false;
            }
        }
        return true;
    }

    private BatchCost costOf(Batch batch, long nanos, long upkeepNanos) {
        double activations = 0;
        for (QueryState query : queries) {
            activations += (double) query.values().effort().activations() + ACTIVATIONS_PER_UPDATE * batch.updates();
        }
        return new BatchCost(batch.updates(), queries.size(), (double) nanos, (double) upkeepNanos, activations);
    }

    private double activationsFromScratch() {
        double activations = 0;
        for (QueryState query : queries) {
            activations += query.activationsFromScratch(view.arcs());
        }
        return activations;
    }

    private void updateLayered(LayeredRun layered, Batch batch, LayerChanges changes, Stopwatch clock) {
        try {
            layered.update(batch.delta(), changes, clock);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError trouble) {
            for (QueryState query : queries) {
                if (query.engine() instanceof LayeredQuery values) {
                    query.remember(() -> new Snapshot(values.valuesBeforeBatch()));
                }
            }
            leaveLayers(trouble);
        }
    }

    private void updateOwn(QueryState query, Batch batch) {
        Computation computation = (Computation) query.values();
        try {
            if (choice.mode() == Mode.RESTART) {
                computation.compute();
            } else {
                computation.update(batch.delta());
            }
            query.runOn(computation, ownMode());
        } catch (UnfitException unfit) {
            // Placing the query meets the same cause again, and then says so.
            query.remember(() -> batch.snapshotAfterUpdate(query));
            query.runOn(null, ownMode());
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            query.fail(thrown);
        }
    }

    private void placeWaiting(Stopwatch clock) {
        for (QueryState query : queries) {
            if (query.engine() == null && query.isReadable()) {
                Snapshot before = query.before();
                // On the graph itself, searching again is faster than finding the dependences of known values.
                boolean stale = before == null
                        || (query.traits().policy() == Policy.MP && !belongsOnLayers(query))
                        || choice.mode() == Mode.RESTART
                        || query.program().valuesAreLabels();
                double[] values = stale
                        ? null
                        : Arrays.copyOf(
                                requireNonNull(before).values(), context.graph().limit());
                Uninterruptible.run(() -> place(query, values, clock));
            }
        }
    }

    private void place(QueryState query, double @Nullable [] values, Stopwatch clock) {
        context.graph()
                .edgeOutside(query.traits().provedFor())
                .ifPresent(edge -> fallBackToRounds(
                        query,
                        "its proof needs every weight to be " + query.traits().provedFor() + ", but " + edge));
        try {
            if (!belongsOnLayers(query) || !placeOnLayers(query, values, clock)) {
                placeOnOwnEngine(query, values);
            }
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            query.fail(thrown);
        }
        clock.lap(Phase.ITERATE);
    }

    /** Returns whether the query is on the layers now. */
    private boolean placeOnLayers(QueryState query, double @Nullable [] values, Stopwatch clock) {
        VertexProgram program = (VertexProgram) query.program();
        try {
            LayeredRun layered = run;
            if (layered == null) {
                judgeMemory();
                if (choice.mode() != Mode.LAYERED) {
                    return false;
                }
                layered = LayeredRun.of(layers.get(), program, query.traits(), context, settings.deferAssignment());
                run = layered;
                clock.lap(Phase.LAYERING);
            }
            query.runOn(layered.add(program, query.traits(), values), Mode.LAYERED);
            return true;
        } catch (UnfitException unfit) {
            if (unfit.needsRounds()) {
                fallBackToRounds(query, String.valueOf(unfit.getMessage()));
            } else {
                choice.ruleOutLayers(String.valueOf(unfit.getMessage()));
            }
            return false;
        } finally {
            dropUnusedRun();
        }
    }

    private void judgeMemory() {
        choice.judgeMemory(layers.bytesNeeded(view, sum), layers.bytesAvailable());
    }

    private void dropUnusedRun() {
        if (run != null && run.isEmpty()) {
            run.shortcuts().release();
            run = null;
        }
    }

    private void placeOnOwnEngine(QueryState query, double @Nullable [] values) {
        if (query.traits().aggregate() != null
                && query.program() instanceof VertexProgram program
                && !needsRounds(query)) {
            try {
                Resumable flat = Kernels.flat(program, query.traits(), context);
                if (values == null) {
                    flat.compute();
                } else {
                    flat.adopt(values);
                }
                query.runOn(flat, ownMode());
                return;
            } catch (UnfitException unfit) {
                fallBackToRounds(query, String.valueOf(unfit.getMessage()));
            }
        }
        Computation rounds =
                RoundComputations.create(query.program(), query.traits(), context.graph(), context.workers());
        rounds.compute();
        query.runOn(rounds, ownMode());
    }

    private void fallBackToRounds(QueryState query, String cause) {
        query.fallBackToRounds(cause);
        notice("runs round by round, under ME: " + cause);
    }

    /** Trouble that is one query's own fault does not rule the layers out for the others. */
    private void leaveLayers(Throwable trouble) {
        List.copyOf(queries).stream()
                .filter(query -> query.engine() instanceof LayeredQuery)
                .forEach(this::detach);
        if (trouble instanceof UnfitException unfit && !unfit.needsRounds()) {
            choice.ruleOutLayers(String.valueOf(unfit.getMessage()));
        } else {
            notice("builds its shortcuts again after " + trouble);
        }
    }

    private void detach(QueryState query) {
        if (run != null && query.engine() instanceof LayeredQuery layered) {
            run.remove(layered);
            dropUnusedRun();
        }
        query.runOn(null, query.mode());
    }

    private boolean belongsOnLayers(QueryState query) {
        return choice.mode() == Mode.LAYERED && query.traits().canBeLayered() && !needsRounds(query);
    }

    private static boolean needsRounds(QueryState query) {
        return query.traits().policy() == Policy.MV || query.traits().policy() == Policy.ME;
    }

    private Mode ownMode() {
        return choice.mode() == Mode.RESTART ? Mode.RESTART : Mode.FLAT;
    }

    private void notice(String clause) {
        monitor.notice(name + " " + clause);
    }
}

package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.rounds.RoundComputations;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.LayeredQuery;
import org.layph.shortcuts.internal.LayeredRun;

/**
 * Puts the queries of one family on the engines that the family's mode calls for, and runs those engines.
 *
 * <p>To move, a query saves its old values, is detached from its engine, and is then placed on a new one. When a
 * program fails on the shared layers, every query is placed again, so that only the query that caused the failure is
 * blamed. Any exception that does not come from a program is a defect of the engine, and is passed on.
 */
final class QueryEngines {
    /** The assumed work per query for each changed edge, which decides whether a batch is worth several threads. */
    private static final int STEPS_PER_CHANGE = 500;

    /** From this size on, a long run under ME takes tens of megabytes. */
    private static final int COSTLY_ARCS = 10_000;

    private final List<QueryState> queries;
    private final Context context;
    private final Settings settings;
    private final SharedLayers layers;
    private final ModeControl control;
    private final Consumer<String> notices;
    private @Nullable LayeredRun run;

    QueryEngines(
            List<QueryState> queries,
            Context context,
            Settings settings,
            SharedLayers layers,
            ModeControl control,
            Consumer<String> notices) {
        this.queries = queries;
        this.context = context;
        this.settings = settings;
        this.layers = layers;
        this.control = control;
        this.notices = notices;
    }

    boolean usesLayers() {
        return run != null;
    }

    long upkeepActivations() {
        return run == null ? 0 : run.upkeepActivations();
    }

    boolean arePlaced() {
        for (QueryState query : queries) {
            if (query.engine() == null) {
                return false;
            }
        }
        return true;
    }

    /** Whether the query's engine is not the kind that the mode now calls for. */
    boolean isMisplaced(QueryState query) {
        return query.engine() instanceof LayeredQuery != belongsOnLayers(query);
    }

    /** Applies the batch to every query that has an engine. */
    void update(Batch batch, @Nullable LayerChanges changes, Stopwatch clock) {
        if (run != null) {
            updateLayered(run, batch, requireNonNull(changes), clock);
        }
        List<QueryState> own = new ArrayList<>();
        for (QueryState query : queries) {
            if (query.engine() instanceof Computation) {
                own.add(query);
            }
        }
        long work = control.mode() == RunMode.RESTART
                ? context.graph().limit()
                : (long) STEPS_PER_CHANGE * batch.delta().edges().size();
        context.workers().forEach(own.size(), work * own.size(), (index, worker) -> updateOwn(own.get(index), batch));
        clock.lap(BatchPhase.ITERATE);
    }

    private void updateLayered(LayeredRun layered, Batch batch, LayerChanges changes, Stopwatch clock) {
        try {
            layered.update(batch.delta(), changes, clock);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            Throwable fault = ProgramFaults.orRethrow(thrown);
            for (QueryState query : queries) {
                if (query.engine() instanceof LayeredQuery values) {
                    query.remember(() -> new ValuesBeforeBatch(values.valuesBeforeBatch()));
                }
            }
            leaveLayers(fault);
        }
    }

    private void updateOwn(QueryState query, Batch batch) {
        Computation computation = (Computation) query.values();
        try {
            if (control.mode() == RunMode.RESTART) {
                computation.compute();
            } else {
                computation.update(batch.delta());
            }
            query.runOn(computation, ownMode());
        } catch (UnfitException unfit) {
            // Placing the query again raises the same exception, and the fallback to rounds is reported there.
            query.remember(() -> batch.snapshotAfterUpdate(query));
            query.runOn(null, ownMode());
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            fail(query, thrown);
        }
    }

    /** Places each detached query on a new engine. */
    void placeWaiting(Stopwatch clock) {
        for (QueryState query : queries) {
            if (query.engine() == null && query.isReadable()) {
                ValuesBeforeBatch before = query.before();
                // A flat MP query starts afresh, since a new search is faster than finding the dependences of old
                // values.
                boolean stale = before == null
                        || (query.traits().policy() == Policy.MP && !belongsOnLayers(query))
                        || control.mode() == RunMode.RESTART
                        || query.program().valuesAreLabels()
                        || query.hasNewProgram();
                double[] values = stale
                        ? null
                        : Arrays.copyOf(
                                requireNonNull(before).values(), context.graph().limit());
                Uninterruptible.run(() -> place(query, values, clock));
            }
        }
    }

    /** Computes a query, or starts it from values near its result. A program's failure is recorded in the query. */
    void place(QueryState query, double @Nullable [] values, Stopwatch clock) {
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
            fail(query, thrown);
        }
        clock.lap(BatchPhase.ITERATE);
    }

    /** Tries to put the query on the layers, and returns whether that succeeded. */
    private boolean placeOnLayers(QueryState query, double @Nullable [] values, Stopwatch clock) {
        VertexProgram program = (VertexProgram) query.program();
        try {
            LayeredRun layered = run;
            if (layered == null) {
                control.checkMemory();
                if (control.mode() != RunMode.LAYERED) {
                    return false;
                }
                layered = new LayeredRun(
                        layers.get(), program, query.traits(), context, settings.deferAssignment(), settings.levels());
                run = layered;
                clock.lap(BatchPhase.LAYERING);
            }
            query.runOn(layered.add(query.traits().seeding().restate(program), values), RunMode.LAYERED);
            return true;
        } catch (UnfitException unfit) {
            if (unfit.needsRounds()) {
                fallBackToRounds(query, String.valueOf(unfit.getMessage()));
            } else {
                control.ruleOutLayers(String.valueOf(unfit.getMessage()));
            }
            return false;
        } finally {
            dropUnusedRun();
        }
    }

    private void dropUnusedRun() {
        if (run != null && run.isEmpty()) {
            run.release();
            run = null;
        }
    }

    private void placeOnOwnEngine(QueryState query, double @Nullable [] values) {
        if (query.program() instanceof VertexProgram program && !query.needsRounds()) {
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
        warnOfCost(query);
        Computation rounds =
                RoundComputations.create(query.program(), query.traits(), context.graph(), context.workers());
        rounds.compute();
        query.runOn(rounds, ownMode());
    }

    /** Warns, before the work starts, of a program that runs under ME on a large graph without having asked for it. */
    private void warnOfCost(QueryState query) {
        Program program = query.program();
        long arcs = context.graph().viewOf(program).arcs();
        if (query.traits().policy() == Policy.ME
                && program.declaredPolicy().orElse(Policy.MF) != Policy.ME
                && arcs >= COSTLY_ARCS) {
            notices.accept("falls to ME, the costliest policy: it remembers every round, and a round can send " + arcs
                    + " messages. Declare Policy.ME to accept that, or remove the cause: "
                    + query.traits().remark());
        }
    }

    private void fallBackToRounds(QueryState query, String cause) {
        query.fallBackToRounds(cause);
        notices.accept("runs round by round, under " + query.traits().policy() + ": " + cause);
    }

    /**
     * Detaches all layered queries after a fault. The layers are ruled out only if the fault shows that they are unfit,
     * so that one query's error does not slow the others.
     */
    private void leaveLayers(Throwable fault) {
        List.copyOf(queries).stream()
                .filter(query -> query.engine() instanceof LayeredQuery)
                .forEach(this::detach);
        if (fault instanceof UnfitException unfit && !unfit.needsRounds()) {
            control.ruleOutLayers(String.valueOf(unfit.getMessage()));
        } else {
            notices.accept("builds its shortcuts again after " + fault);
        }
    }

    void detach(QueryState query) {
        if (run != null && query.engine() instanceof LayeredQuery layered) {
            run.remove(layered);
            dropUnusedRun();
        }
        query.runOn(null, query.mode());
    }

    private boolean belongsOnLayers(QueryState query) {
        return control.mode() == RunMode.LAYERED && query.traits().canBeLayered() && !query.needsRounds();
    }

    private RunMode ownMode() {
        return control.mode() == RunMode.RESTART ? RunMode.RESTART : RunMode.FLAT;
    }

    private void fail(QueryState query, Throwable thrown) {
        query.fail(KatzAdvice.addTo(ProgramFaults.orRethrow(thrown), query.program(), context.graph()));
    }
}

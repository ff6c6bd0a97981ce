package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.internal.auto.RunMode;
import org.layph.internal.routes.PathPrograms;
import org.layph.internal.routes.RouteSource;
import org.layph.internal.routes.RouteState;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.WeightRange;
import org.layph.shortcuts.internal.LayerSizes;

/** Takes a batch through the graph, the layers and every family of queries. One thread calls it at a time. */
public final class Engine implements EngineView {
    private final GraphStore graph;
    private final Settings settings;
    private final Monitor monitor;
    private final Context context;
    private final SharedLayers layers;
    private final Map<Object, Family> families = new LinkedHashMap<>();
    private final List<QueryState> queries = new ArrayList<>();
    private final List<RouteState> routes = new ArrayList<>();
    private final LongSupplier time;
    private final StreamProgress progress = new StreamProgress();
    private Batch last;
    private @Nullable Outcome lastOutcome;
    private long batches;

    public Engine(GraphStore graph, Settings settings, Monitor monitor) {
        this(graph, settings, monitor, Timing.REAL);
    }

    public Engine(GraphStore graph, Settings settings, Monitor monitor, Timing timing) {
        this.graph = graph;
        time = timing.clock();
        this.settings = settings;
        this.monitor = monitor;
        context = new Context(graph, new Workers(settings.threads()), settings.tolerance(), settings.trimming());
        layers = new SharedLayers(context, settings.layerOptions(), monitor, timing);
        last = new Batch(graph, new GraphDelta(), 0, false);
    }

    @Override
    public GraphStore graph() {
        return graph;
    }

    @Override
    public GraphStore vertices() {
        return graph;
    }

    @Override
    public long edgeCount() {
        return graph.edgeCount();
    }

    @Override
    public @Nullable Layers savedLayers() {
        return layers.current();
    }

    @Override
    public QueryState query(QueryState original) {
        return original;
    }

    @Override
    public RouteSource routes(RouteState original) {
        return original;
    }

    List<RouteState> routes() {
        return routes;
    }

    Outcome lastOutcome() {
        return requireNonNull(lastOutcome);
    }

    @Override
    public Settings settings() {
        return settings;
    }

    public SharedLayers layers() {
        return layers;
    }

    @Override
    public List<QueryState> queries() {
        return List.copyOf(queries);
    }

    @Override
    public long batches() {
        return batches;
    }

    /** Sets the number of batches applied, when a saved state is opened. */
    public void resumeAfter(long batchCount) {
        batches = batchCount;
    }

    /** Notes how many updates are still to come. */
    public void expectUpdates(long updates) {
        progress.expect(updates);
    }

    @Override
    public GraphDelta lastDelta() {
        return last.delta();
    }

    @Override
    public boolean relabelled() {
        return last.relabelled();
    }

    public QueryState add(Program program, Traits traits) {
        try {
            return add(program, traits, null, null);
        } finally {
            dropUnusedLayers();
        }
    }

    /**
     * Adds a query. Under MF or MP the query may start from saved raw values, indexed by vertex, and in its saved mode.
     * Layers that no query uses are kept until the next batch.
     */
    public QueryState add(Program program, Traits traits, double @Nullable [] values, @Nullable RunMode savedMode) {
        Stopwatch clock = new Stopwatch(time);
        checkGraph(program);
        QueryState query = new QueryState(program, traits);

        Family family = families.computeIfAbsent(
                traits.familyKey(program), absent -> new Family(query, context, settings, layers, monitor));
        queries.add(query);
        try {
            if (savedMode != null) {
                family.resumeIn(savedMode);
            }
            context.workers().cancellably(() -> family.add(query, values, clock));
            ProgramException failure = query.failure();
            if (failure != null) {
                throw failure;
            }
        } catch (RuntimeException thrown) {
            remove(query);
            throw thrown;
        }
        query.finish(graph);
        clock.lap(BatchPhase.ITERATE);
        query.setFirstOutcome(
                new Outcome(0, 0, 0, query.mode(), clock, query.values().effort(), List.of()));
        return query;
    }

    /** Adds a program's routes, and returns what the wrapper makes of them and of the cost of building them. */
    public <T> T add(PathPrograms programs, BiFunction<RouteState, Outcome, T> wrapper) {
        Stopwatch clock = new Stopwatch(time);
        checkGraph(programs.sample());
        try {
            RouteState state = context.workers()
                    .callCancellably(() -> new RouteState(programs, context, settings, layers, monitor));
            routes.add(state);
            clock.lap(BatchPhase.LAYERING);
            return wrapper.apply(
                    state, new Outcome(0, 0, 0, state.mode(), clock, new Effort(state.activations(), 0), List.of()));
        } finally {
            dropUnusedLayers();
        }
    }

    private void checkGraph(Program program) {
        graph.edgeOutside(program.weights()).ifPresent(edge -> {
            throw new IllegalArgumentException(needs(program) + ", but " + edge);
        });
    }

    public void remove(RouteState state) {
        routes.remove(state);
        state.close();
        dropUnusedLayers();
    }

    public void remove(QueryState query) {
        forget(query);
        query.close();
    }

    private void forget(QueryState query) {
        queries.remove(query);
        families.values().forEach(family -> family.remove(query));
        families.values().removeIf(Family::isEmpty);
        dropUnusedLayers();
        stopUnwantedDividing();
    }

    public Outcome apply(UpdateBatch updates) {
        return apply(updates, settings.strict(), () -> {});
    }

    /** Applies a batch, and calls {@code accepted} as soon as the batch can no longer be rejected. */
    public Outcome apply(UpdateBatch updates, boolean strict, Runnable accepted) {
        Stopwatch clock = new Stopwatch(time);
        checkWeights(updates);
        int epoch = graph.labels().epoch();
        GraphDelta delta = graph.apply(updates, strict);
        Batch batch =
                new Batch(graph, delta, updates.size(), epoch != graph.labels().epoch());
        last = batch;
        batches++;
        try {
            accepted.run();
            lastOutcome = follow(batch, clock);
            return lastOutcome;
        } catch (RuntimeException defect) {
            throw new EngineDefect(batches, defect);
        }
    }

    /**
     * Brings the layers and queries up to date with a batch that the graph has applied. A program's failure is caught
     * further down, so any exception from here is a defect.
     */
    private Outcome follow(Batch batch, Stopwatch clock) {
        GraphDelta delta = batch.delta();
        clock.lap(BatchPhase.GRAPH);
        progress.beginBatch(clock.start(), batch.updates());
        for (Family family : families.values()) {
            family.prepare(batch, progress, clock);
        }
        dropUnusedLayers();
        clock.lap(BatchPhase.ITERATE);
        Layers current = layers.current();
        LayerChanges changes = current == null ? null : current.update(delta, context.workers());
        if (changes != null) {
            clock.lap(changes.replaced().isEmpty() ? BatchPhase.UPDATE : BatchPhase.LAYERING);
        }

        for (Family family : families.values()) {
            family.update(batch, changes, progress, clock);
        }
        List<ProgramException> failures = updateRoutes(batch, changes, clock);
        Effort effort = effort();
        dropUnusedLayers();
        finishQueries(failures);
        stopUnwantedDividing();
        clock.lap(BatchPhase.ITERATE);
        progress.endBatch(clock.start() + clock.total(), clock.total() - clock.nanos(BatchPhase.LAYERING));
        return new Outcome(
                batches, batch.updates(), delta.absent(), modeThatRan(), clock, effort, List.copyOf(failures));
    }

    /** Returns the failures. Layers are not dropped here, since the batch is not over. */
    private List<ProgramException> updateRoutes(Batch batch, @Nullable LayerChanges changes, Stopwatch clock) {
        List<ProgramException> failures = new ArrayList<>();
        for (RouteState state : List.copyOf(routes)) {
            state.update(batch.delta(), changes, batch.relabelled(), clock).ifPresent(failure -> {
                failures.add(failure);
                routes.remove(state);
            });
        }
        return failures;
    }

    private void finishQueries(List<ProgramException> failures) {
        for (QueryState query : List.copyOf(queries)) {
            ProgramException failure = query.failure();
            if (failure == null) {
                query.finish(graph);
            } else {
                failures.add(failure);
                forget(query);
            }
        }
    }

    private Effort effort() {
        Effort effort = Effort.NONE;
        for (RouteState state : routes) {
            effort = effort.plus(new Effort(state.activations(), 0));
        }
        for (Family family : families.values()) {
            effort = effort.plus(new Effort(family.upkeepActivations(), 0));
        }
        for (QueryState query : queries) {
            effort = query.isReadable() ? effort.plus(query.values().effort()) : effort;
        }
        return effort;
    }

    private RunMode modeThatRan() {
        RunMode ran = queries.isEmpty() && settings.mode() != RunMode.RESTART ? RunMode.FLAT : RunMode.RESTART;
        for (QueryState query : queries) {
            ran = query.mode().compareTo(ran) < 0 ? query.mode() : ran;
        }
        for (RouteState state : routes) {
            ran = state.mode().compareTo(ran) < 0 ? state.mode() : ran;
        }
        return ran;
    }

    private void checkWeights(UpdateBatch batch) {
        for (QueryState query : queries) {
            checkWeights(batch, query.program());
        }
        for (RouteState state : routes) {
            checkWeights(batch, state.program());
        }
    }

    private static void checkWeights(UpdateBatch batch, Program program) {
        WeightRange range = program.weights();
        int checked = range.equals(WeightRange.ANY) ? 0 : batch.size();
        for (int position = 0; position < checked; position++) {
            checkWeight(batch, position, range, program);
        }
    }

    /** Checks one update. The JIT compiles this separate method about a hundred batches before the calling loop. */
    private static void checkWeight(UpdateBatch batch, int position, WeightRange range, Program program) {
        Update update = batch.updates().get(position);
        if ((update.kind() == Update.Kind.ADD_EDGE || update.kind() == Update.Kind.SET_EDGE)
                && !range.contains(update.weight())) {
            throw new RejectedBatchException(position, "cannot " + update + ": " + needs(program));
        }
    }

    private static String needs(Program program) {
        return program.name() + " needs every weight to be " + program.weights();
    }

    private void dropUnusedLayers() {
        for (Family family : families.values()) {
            if (family.usesLayers()) {
                return;
            }
        }
        for (RouteState state : routes) {
            if (state.levels() > 0) {
                return;
            }
        }
        layers.drop();
    }

    private void stopUnwantedDividing() {
        for (Family family : families.values()) {
            if (family.wantsLayers()) {
                return;
            }
        }
        layers.stopDividing();
    }

    @Override
    public int upperVertices() {
        Layers current = layers.current();
        return current == null ? 0 : current.livingHostCount();
    }

    /** The size of each level. */
    public List<LayerSizes> layerSizes() {
        try {
            return context.workers()
                    .callCancellably(() -> LayerSizes.of(layers.get(), settings.levels(), context.workers()));
        } finally {
            dropUnusedLayers();
        }
    }

    public void close() {
        layers.stopDividing();
        context.workers().close();
    }
}

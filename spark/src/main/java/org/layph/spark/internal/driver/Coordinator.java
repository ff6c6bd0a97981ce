package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Labels;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Outcome;
import org.layph.internal.Settings;
import org.layph.internal.auto.RunMode;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;
import org.layph.spark.internal.part.Count;
import org.layph.spark.internal.part.FindName;
import org.layph.spark.internal.part.FindWeight;
import org.layph.spark.internal.part.ListIds;
import org.layph.spark.internal.part.PartReport;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.part.Step;

/**
 * Runs batches and queries on the journal, the parts and the upper layers. Only one thread may call it at a time.
 *
 * <p>If a job fails despite Spark's retries, the upper layers are dropped, since they may reflect half a batch. The
 * next call collects them again from the parts, which catch up from the journal.
 */
public final class Coordinator {
    /** Drift causes an early checkpoint only when at least this many batches have passed since the last checkpoint. */
    private static final int FEWEST_BATCHES_BETWEEN_CHECKPOINTS = 20;

    private final JavaSparkContext spark;
    private final PartSettings setup;
    private final Journal journal;
    private final DriverSettings options;
    private final Workers workers = new Workers(Settings.DEFAULT.threads());
    private final List<Registration> queries = new ArrayList<>();
    private final Map<Object, Integer> families = new HashMap<>();
    private final LabelDirectory labels = new LabelDirectory();
    private Parts parts;
    private @Nullable DriverState upper;
    private Traffic traffic = new Traffic();
    private int lastId;

    /** The outcome of a batch or a first computation, and its traffic between the driver and the executors. */
    public record Done(Outcome outcome, Traffic traffic) {}

    public Coordinator(JavaSparkContext spark, PartSettings setup, Journal journal, DriverSettings options) {
        this.spark = spark;
        this.setup = setup;
        this.journal = journal;
        this.options = options;
        journal.tidy();
        parts = new Parts(spark, setup, journal, labels, options.monitor());
    }

    public long batches() {
        return journal.batch();
    }

    public long lastMicroBatch() {
        return journal.microBatch();
    }

    /** Checks a program, without computing anything yet. */
    public Registration admit(Program program) {
        Traits traits = Planner.traitsOf(program);
        VertexProgram layered = UnsupportedInput.layered(program, traits);
        int id = ++lastId;

        Registration query = new Registration(
                id,
                families.computeIfAbsent(traits.familyKey(program), absent -> id),
                layered,
                traits,
                options.engine().tolerance());
        WeightRange weights = UnsupportedInput.weights(query);
        if (!weights.equals(WeightRange.ANY)) {
            parts.askAll(new FindWeight(weights)).values().stream()
                    .filter(edge -> !edge.isEmpty())
                    .findFirst()
                    .ifPresent(edge -> {
                        throw new IllegalArgumentException(UnsupportedInput.needs(query) + ", but " + edge);
                    });
        }
        if (program.valuesAreLabels()
                && !labels.isFilled()
                && parts.askAll(new FindName()).containsValue(true)) {
            fillLabels();
        }
        return query;
    }

    private void fillLabels() {
        DriverMemory memory = new DriverMemory(parts.askAll(new Count()), options.upperLayerLimit(), true);
        memory.require(queries);
        labels.fill(parts.all().stream()
                .flatMap(part -> requireNonNull(
                        parts.ask(List.of(part), only -> new ListIds()).get(part))
                        .stream()));
    }

    private boolean needsLabelsFor(UpdateBatch batch) {
        return !labels.isFilled()
                && queries.stream().anyMatch(query -> query.program.valuesAreLabels())
                && !batch.updates().stream()
                        .allMatch(update -> Labels.isExact(update.source()) && Labels.isExact(update.target()));
    }

    LabelDirectory labels() {
        return labels;
    }

    /** Computes a query that {@link #admit} has accepted. A failure leaves the other queries unaffected. */
    public Done start(Registration query) {
        Stopwatch clock = begin();
        queries.add(query);
        try {
            DriverState state = upper;
            if (state == null) {
                state = upper(clock);
            } else {
                DriverMemory memory = measure();
                upper = null;
                state.start(List.of(query), memory, clock);
                upper = state;
            }
            query.checkReadable();
            Effort effort = state.of(query).effort();
            return new Done(new Outcome(0, 0, 0, RunMode.LAYERED, clock, effort, List.of()), traffic);
        } catch (RuntimeException failure) {
            remove(query);
            throw failure;
        }
    }

    public void remove(Registration query) {
        query.close();
        forgetClosed();
    }

    /** Routes a batch to the parts, records it in the journal, and then runs its phases. */
    public Done apply(UpdateBatch batch, long microBatch) {
        Stopwatch clock = begin();
        UnsupportedInput.check(batch, queries);
        Router router = new Router(batch, upper(clock).edgesByPart());
        if (needsLabelsFor(batch)) {
            fillLabels();
        }
        Map<Integer, Step> steps = router.route(
                batch.size() == 0 ? Map.of() : parts.askAll(router.question()),
                journal.checkpoint(),
                options.engine().strict());
        journal.append(steps, microBatch);
        boolean relabelled = labels.follow(router.vertexChanges());
        clock.lap(BatchPhase.GRAPH);
        try {
            List<Registration> open = List.copyOf(queries);
            Effort effort = runPhases(steps, relabelled, clock);
            if (isCheckpointDue(upper(clock))) {
                checkpoint();
                clock.lap(BatchPhase.LAYERING);
                upper(clock);
            }
            List<ProgramException> failures =
                    open.stream().flatMap(query -> query.failure().stream()).toList();
            return new Done(
                    new Outcome(
                            journal.batch(), batch.size(), router.absent(), RunMode.LAYERED, clock, effort, failures),
                    traffic);
        } catch (RuntimeException failure) {
            options.monitor()
                    .notice("batch " + journal.batch()
                            + " is recorded and stands, but the results could not follow it");
            throw failure;
        }
    }

    /** Runs the phases of a batch. If all vertices got new labels, the queries are computed from scratch instead. */
    private Effort runPhases(Map<Integer, Step> steps, boolean relabelled, Stopwatch clock) {
        if (relabelled) {
            upper = null;
            parts.leaveToJournal(journal.batch(), steps);
            return upper(clock).effort();
        }
        DriverState state = upper(clock);
        upper = null;
        Map<Integer, PartReport> reports = parts.advance(journal.batch(), steps);
        clock.lap(BatchPhase.UPDATE);
        state.follow(reports, clock);
        upper = state;
        forgetClosed();
        return state.effort();
    }

    private boolean isCheckpointDue(DriverState state) {
        long since = journal.batch() - journal.checkpoint().batch();
        return since >= options.checkpointInterval()
                || (since >= FEWEST_BATCHES_BETWEEN_CHECKPOINTS && state.hasDrifted());
    }

    /** Writes a checkpoint, unless no batch has come since the last one. The upper layers are rebuilt on next use. */
    public void checkpoint() {
        if (journal.batch() == journal.checkpoint().batch()) {
            return;
        }
        HostCopies hosts = upper(new Stopwatch()).hosts();
        upper = null;
        journal.checkpoint(Rewriting.run(parts, hosts, journal));
        Parts old = parts;
        parts = new Parts(spark, setup, journal, labels, options.monitor());
        parts.countInto(traffic);
        old.release();
        journal.tidy();
    }

    /** The sizes of the graph and its layers as they are now. */
    public GraphSizes sizes() {
        DriverState state = upper(new Stopwatch());
        DriverMemory memory = count();
        long hosts = state.hosts().living().count();
        return new GraphSizes(
                memory.total(Count.Sizes::internal) + hosts,
                memory.total(Count.Sizes::edges),
                parts.count(),
                memory.total(Count.Sizes::subgraphs),
                hosts,
                state.links(),
                memory.bytes(queries));
    }

    private DriverMemory count() {
        return new DriverMemory(parts.askAll(new Count()), options.upperLayerLimit(), labels.isFilled());
    }

    /** Returns the upper layers with every open query current, and first rebuilds them if they were dropped. */
    DriverState upper(Stopwatch clock) {
        DriverState state = upper;
        if (state == null) {
            DriverMemory memory = measure();
            state = new DriverState(parts, memory, options.engine(), labels, workers);
            state.start(List.copyOf(queries), memory, clock);
            upper = state;
            forgetClosed();
        }
        return state;
    }

    List<Integer> allParts() {
        return parts.all();
    }

    /** Has the parts build what the open queries need, and throws if the upper layers would not fit the driver. */
    private DriverMemory measure() {
        parts.follow(queries.stream().map(query -> query.planned).toList());
        DriverMemory memory = count();
        memory.require(queries);
        return memory;
    }

    private void forgetClosed() {
        queries.removeIf(query -> !query.isOpen());
        families.values().retainAll(queries.stream().map(Registration::family).toList());
        parts.follow(queries.stream().map(query -> query.planned).toList());
        if (upper != null) {
            upper.dropClosed();
        }
    }

    private Stopwatch begin() {
        traffic = new Traffic();
        parts.countInto(traffic);
        return new Stopwatch();
    }

    public void close() {
        upper = null;
        workers.close();
        parts.release();
    }
}

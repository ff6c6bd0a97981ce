package org.layph.spark.internal.driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Outcome;
import org.layph.internal.Settings;
import org.layph.internal.Stopwatch;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;
import org.layph.shortcuts.internal.Algebra;
import org.layph.spark.SparkSummary;
import org.layph.spark.internal.part.Count;
import org.layph.spark.internal.part.FindWeight;
import org.layph.spark.internal.part.Report;
import org.layph.spark.internal.part.Setup;
import org.layph.spark.internal.part.Step;

/**
 * Takes batches and queries through the journal, the parts and the upper layers. One thread calls it at a time.
 *
 * <p>If a job fails for good, the upper layers are dropped, since they may have followed half a batch. The next call
 * collects them from the parts again, which have the journal to go by.
 */
public final class Coordinator {
    /** Drift brings a checkpoint forward, but no nearer to the last one than so many batches. */
    private static final int FEWEST_BATCHES_BETWEEN_CHECKPOINTS = 20;

    private final JavaSparkContext spark;
    private final Setup setup;
    private final Journal journal;
    private final Options options;
    private final Workers workers = new Workers(Settings.defaultThreads());
    private final List<Registration> queries = new ArrayList<>();
    private final Map<List<Object>, Integer> families = new HashMap<>();
    private Parts parts;
    private @Nullable UpperLayers upper;
    private Traffic traffic = new Traffic();
    private int lastId;

    /** What a batch or a first computation did, and what it sent. */
    public record Done(Outcome outcome, Traffic traffic) {}

    public Coordinator(JavaSparkContext spark, Setup setup, Journal journal, Options options) {
        this.spark = spark;
        this.setup = setup;
        this.journal = journal;
        this.options = options;
        journal.tidy();
        parts = new Parts(spark, setup, journal, options.monitor());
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
        VertexProgram layered = Admission.layered(program, traits);
        int id = ++lastId;
        List<Object> key = List.of(traits.sharingKey(), program.ignoresDirection(), Algebra.of(traits));
        Registration query =
                new Registration(id, families.computeIfAbsent(key, absent -> id), layered, traits, options.tolerance());
        WeightRange weights = Admission.weights(query);
        if (!weights.equals(WeightRange.ANY)) {
            parts.askAll(new FindWeight(weights)).values().stream()
                    .filter(edge -> !edge.isEmpty())
                    .findFirst()
                    .ifPresent(edge -> {
                        throw new IllegalArgumentException(Admission.needs(query) + ", but " + edge);
                    });
        }
        return query;
    }

    /** Computes a query that was admitted. If that fails, the others are as they were. */
    public Done start(Registration query) {
        Stopwatch clock = begin();
        queries.add(query);
        try {
            UpperLayers layers = upper;
            if (layers == null) {
                layers = upper(clock);
            } else {
                DriverRoom room = measure();
                upper = null;
                layers.start(List.of(query), room, clock);
                upper = layers;
            }
            query.checkReadable();
            Effort effort = layers.of(query).effort();
            return new Done(new Outcome(0, 0, 0, Mode.LAYERED, clock, effort, List.of()), traffic);
        } catch (RuntimeException failure) {
            remove(query);
            throw failure;
        }
    }

    public void remove(Registration query) {
        query.close();
        forgetClosed();
    }

    /** Routes a batch, records it, and then runs its phases. */
    public Done apply(UpdateBatch batch, long microBatch) {
        Stopwatch clock = begin();
        Admission.check(batch, queries);
        UpperLayers layers = upper(clock);
        Router router = new Router(batch, layers.edgesByPart());
        Map<Integer, Step> steps = router.route(
                batch.size() == 0 ? Map.of() : parts.askAll(router.question()), journal.checkpoint(), options.strict());
        journal.append(steps, microBatch);
        clock.lap(Phase.GRAPH);
        try {
            upper = null;
            Map<Integer, Report> reports = parts.advance(journal.batch(), steps);
            clock.lap(Phase.UPDATE);
            layers.follow(reports, clock);
            upper = layers;
            Effort effort = layers.effort();
            List<ProgramException> failures = new ArrayList<>(forgetClosed());
            if (isCheckpointDue(layers)) {
                layers = null;
                checkpoint();
                clock.lap(Phase.LAYERING);
                List<Registration> open = List.copyOf(queries);
                upper(clock);
                open.forEach(query -> query.failure().ifPresent(failures::add));
            }
            return new Done(
                    new Outcome(
                            journal.batch(),
                            batch.size(),
                            router.absent(),
                            Mode.LAYERED,
                            clock,
                            effort,
                            List.copyOf(failures)),
                    traffic);
        } catch (RuntimeException failure) {
            options.monitor()
                    .notice("batch " + journal.batch()
                            + " is recorded and stands, but the results could not follow it");
            throw failure;
        }
    }

    private boolean isCheckpointDue(UpperLayers layers) {
        long since = journal.batch() - journal.checkpoint().batch();
        return since >= options.checkpointInterval()
                || (since >= FEWEST_BATCHES_BETWEEN_CHECKPOINTS && layers.hasDrifted());
    }

    /** Writes a checkpoint, unless nothing has happened since the last. The upper layers follow when they are needed. */
    public void checkpoint() {
        if (journal.batch() == journal.checkpoint().batch()) {
            return;
        }
        Hosts hosts = upper(new Stopwatch()).hosts();
        upper = null;
        journal.checkpoint(Rewriting.run(parts, hosts, journal));
        Parts old = parts;
        parts = new Parts(spark, setup, journal, options.monitor());
        parts.countInto(traffic);
        old.release();
        journal.tidy();
    }

    /** The sizes of the graph and its layers as they are now. */
    public SparkSummary summary() {
        UpperLayers layers = upper(new Stopwatch());
        DriverRoom room = new DriverRoom(parts.askAll(new Count()), options.upperLayerLimit());
        long hosts = layers.hosts().living().count();
        return new SparkSummary(
                room.total(Count.Sizes::internal) + hosts,
                room.total(Count.Sizes::edges),
                parts.count(),
                room.total(Count.Sizes::subgraphs),
                hosts,
                layers.links(),
                room.bytes(queries));
    }

    /** The upper layers, with every open query current. */
    UpperLayers upper(Stopwatch clock) {
        UpperLayers layers = upper;
        if (layers == null) {
            DriverRoom room = measure();
            layers = new UpperLayers(parts, room, options, workers);
            layers.start(List.copyOf(queries), room, clock);
            upper = layers;
            forgetClosed();
        }
        return layers;
    }

    List<Integer> allParts() {
        return parts.all();
    }

    /** Has the parts build what the open queries need, and refuses to go on if the driver has no room for the outcome. */
    private DriverRoom measure() {
        parts.follow(queries.stream().map(query -> query.planned).toList());
        DriverRoom room = new DriverRoom(parts.askAll(new Count()), options.upperLayerLimit());
        room.require(queries);
        return room;
    }

    /** Returns the failures of those that have failed. */
    private List<ProgramException> forgetClosed() {
        List<ProgramException> failures =
                queries.stream().flatMap(query -> query.failure().stream()).toList();
        queries.removeIf(query -> !query.isOpen());
        families.values().retainAll(queries.stream().map(Registration::family).toList());
        parts.follow(queries.stream().map(query -> query.planned).toList());
        if (upper != null) {
            upper.dropClosed();
        }
        return failures;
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

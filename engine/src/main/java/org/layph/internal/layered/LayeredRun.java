package org.layph.internal.layered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.Phase;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.IndexSet;
import org.layph.internal.Stopwatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.Shortcuts;

/** The queries that share one set of shortcuts, and the phases in which a batch brings them all up to date. */
public final class LayeredRun {
    private final Shortcuts shortcuts;
    private final Context context;
    private final boolean deferring;
    private final List<LayeredQuery> queries = new ArrayList<>();
    private final Assignment assignment;
    private Workload workload = Workload.NONE;

    public LayeredRun(Shortcuts shortcuts, Context context, boolean deferring) {
        this.shortcuts = shortcuts;
        this.context = context;
        this.deferring = deferring;
        assignment = new Assignment(shortcuts, context.workers());
    }

    public Shortcuts shortcuts() {
        return shortcuts;
    }

    public boolean isEmpty() {
        return queries.isEmpty();
    }

    /** What the last batch took. */
    public Workload workload() {
        return workload;
    }

    /** Starts a query through the layers, from scratch or from values that are near its result. */
    public LayeredQuery add(VertexProgram program, Traits traits, double @Nullable [] values) {
        LayeredQuery query = shortcuts.algebra().isSum()
                ? new LayeredSums(shortcuts, program, traits, context, deferring)
                : new LayeredPaths(shortcuts, program, context.trimming(), deferring);
        start(query, values);
        queries.add(query);
        return query;
    }

    public void remove(LayeredQuery query) {
        queries.remove(query);
    }

    /** Starts every query again on the new layers, from the values that the function gives for it. */
    public void followRelayering(Function<LayeredQuery, double[]> values) {
        shortcuts.followRelayering();
        queries.forEach(query -> start(query, values.apply(query)));
    }

    private void start(LayeredQuery query, double @Nullable [] values) {
        query.reset(values);
        upload(List.of(query));
        query.finishUploads();
        do {
            query.iterate();
            assignment.assign(List.of(query));
        } while (!query.isConverged());
    }

    /** Follows a batch that the layers have just taken in. */
    public void update(GraphDelta delta, LayerChanges changes, Stopwatch clock) {
        Stopwatch own = new Stopwatch();
        Consumer<Phase> lap = phase -> {
            clock.lap(phase);
            own.lap(phase);
        };
        queries.forEach(query -> query.begin(changes));
        long upkeep = shortcuts.update(changes);
        lap.accept(Phase.UPDATE);

        queries.forEach(query -> query.planUploads(delta, changes));
        upload(queries);
        long revisions =
                shortcuts.upperChanges().stream().mapToLong(EdgeChanges::size).sum();
        forEach(queries, 4 * revisions, query -> {
            query.revise(delta, changes);
            query.finishUploads();
        });
        lap.accept(Phase.UPLOAD);

        List<LayeredQuery> unsettled = new ArrayList<>(queries);
        while (!unsettled.isEmpty()) {
            forEach(unsettled, 100 * revisions, LayeredQuery::iterate);
            lap.accept(Phase.ITERATE);

            assignment.assign(unsettled);
            unsettled.removeIf(LayeredQuery::isConverged);
            lap.accept(Phase.ASSIGN);
        }
        workload = measure(changes.touched(), upkeep, own);
    }

    private Workload measure(IndexSet touched, long upkeep, Stopwatch times) {
        long entries = 0;
        for (int i = 0; i < touched.size(); i++) {
            Fold fold = shortcuts.folds().get(touched.get(i));
            entries += fold.uploadCost() + fold.assignCost();
        }
        long all = 0;
        long lower = 0;
        for (LayeredQuery query : queries) {
            all += query.effort().activations();
            lower += query.lowerActivations;
        }
        return new Workload(
                entries,
                upkeep,
                all - lower,
                lower,
                times.nanos(Phase.UPDATE),
                times.nanos(Phase.ITERATE),
                times.nanos(Phase.UPLOAD) + times.nanos(Phase.ASSIGN));
    }

    private void forEach(List<LayeredQuery> some, long workEach, Consumer<LayeredQuery> action) {
        context.workers()
                .forEach(some.size(), workEach * some.size(), (index, worker) -> action.accept(some.get(index)));
    }

    private void upload(List<LayeredQuery> some) {
        for (LayeredQuery query : some) {
            int count = query.toUpload.size();
            query.uploads = new LayeredQuery.Upload[count];
            long work = count * shortcuts.typicalFoldSize();
            context.workers().forEach(count, work, (index, worker) -> query.upload(index, shortcuts.sweeps(worker)));
        }
    }
}

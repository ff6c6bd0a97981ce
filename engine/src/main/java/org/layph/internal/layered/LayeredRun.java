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
import org.layph.internal.Stopwatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Shortcuts;

/** The queries that share one set of shortcuts, and the phases in which a batch brings them all up to date. */
public final class LayeredRun {
    /** Fewer lanes than this do not fill a vector register often enough to beat assigning one by one. */
    private static final int FEWEST_LANES = Integer.getInteger("lanes", 6);

    private static final int MOST_LANES = 64;

    private final Shortcuts shortcuts;
    private final Context context;
    private final boolean deferring;
    private final List<LayeredQuery> queries = new ArrayList<>();
    private final List<Lanes> groups = new ArrayList<>();
    private boolean regroup;
    private long upkeepActivations;

    public LayeredRun(Shortcuts shortcuts, Context context, boolean deferring) {
        this.shortcuts = shortcuts;
        this.context = context;
        this.deferring = deferring;
    }

    public Shortcuts shortcuts() {
        return shortcuts;
    }

    public boolean isEmpty() {
        return queries.isEmpty();
    }

    /** The messages that the last batch generated to update shortcuts. */
    public long upkeepActivations() {
        return upkeepActivations;
    }

    /** Starts a query through the layers, from scratch or from values that are near its result. */
    public LayeredQuery add(VertexProgram program, Traits traits, double @Nullable [] values) {
        LayeredQuery query = shortcuts.algebra().isSum()
                ? new LayeredSums(shortcuts, program, traits, context)
                : new LayeredPaths(shortcuts, program, context.trimming());
        groups.add(start(query, values));
        queries.add(query);
        regroup = true;
        return query;
    }

    public void remove(LayeredQuery query) {
        queries.remove(query);
        groups.removeIf(lanes -> lanes.queries().equals(List.of(query)));
        regroup = true;
    }

    /** Starts every query again on the new layers, from the values that the function gives for it. */
    public void followRelayering(Function<LayeredQuery, double[]> values) {
        shortcuts.followRelayering();
        groups.clear();
        for (LayeredQuery query : queries) {
            groups.add(start(query, values.apply(query)));
        }
        regroup = true;
    }

    private Lanes start(LayeredQuery query, double @Nullable [] values) {
        Lanes lanes = new Lanes(shortcuts, context.workers(), List.of(query), deferring);
        lanes.attach();
        query.reset(values);
        upload(List.of(query));
        query.finishUploads();
        do {
            query.iterate();
            lanes.assign();
        } while (!query.isConverged());
        return lanes;
    }

    /** Follows a batch that the layers have just taken in. */
    public void update(GraphDelta delta, LayerChanges changes, Stopwatch clock) {
        formGroups();
        groups.forEach(Lanes::beginBatch);
        queries.forEach(query -> query.begin(changes));
        upkeepActivations = shortcuts.update(changes);
        clock.lap(Phase.UPDATE);

        queries.forEach(query -> query.planUploads(delta, changes));
        upload(queries);
        long revisions =
                shortcuts.upperChanges().stream().mapToLong(EdgeChanges::size).sum();
        forEach(queries, 4 * revisions, query -> {
            query.revise(delta, changes);
            query.finishUploads();
        });
        clock.lap(Phase.UPLOAD);

        List<LayeredQuery> unsettled = new ArrayList<>(queries);
        while (!unsettled.isEmpty()) {
            forEach(unsettled, 100 * revisions, LayeredQuery::iterate);
            clock.lap(Phase.ITERATE);

            unsettled.stream().map(LayeredQuery::lanes).distinct().forEach(Lanes::assign);
            unsettled.removeIf(LayeredQuery::isConverged);
            clock.lap(Phase.ASSIGN);
        }
    }

    private void forEach(List<LayeredQuery> some, long workEach, Consumer<LayeredQuery> action) {
        context.workers()
                .forEach(some.size(), workEach * some.size(), (index, worker) -> action.accept(some.get(index)));
    }

    private void upload(List<LayeredQuery> some) {
        for (LayeredQuery query : some) {
            int count = query.toUpload.size();
            query.freshlyUploaded = new double[count][];
            long work = count == 0
                    ? 0
                    : 2L * count * shortcuts.folds().get(query.toUpload.get(0)).uploadCost();
            context.workers().forEach(count, work, (index, worker) -> query.upload(index, shortcuts.sweeps(worker)));
        }
    }

    /** A new query starts in a lane of its own, so that starting costs no more than one query; it joins the others here. */
    private void formGroups() {
        if (!regroup) {
            return;
        }
        regroup = false;
        int count = deferring || queries.size() < FEWEST_LANES ? queries.size() : (queries.size() - 1) / MOST_LANES + 1;
        groups.clear();
        for (int group = 0; group < count; group++) {
            List<LayeredQuery> members =
                    queries.subList(group * queries.size() / count, (group + 1) * queries.size() / count);
            Lanes lanes = members.get(0).lanes();
            if (!lanes.queries().equals(members)) {
                lanes = new Lanes(shortcuts, context.workers(), members, deferring);
                lanes.copyValues();
                lanes.attach();
            }
            groups.add(lanes);
        }
    }
}

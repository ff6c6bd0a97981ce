package org.layph.internal.layered;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.Phase;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphDelta;
import org.layph.internal.Stopwatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.RankOneUpdate;
import org.layph.shortcuts.internal.SumShortcuts;

/** Sums on shared shortcuts. Each query follows every rank-one update as it is made, while the fold is in the cache. */
final class SumRun extends LayeredRun {
    /** A changed edge costs each query roughly this many steps in each phase. */
    private static final long STEPS_PER_CHANGE = 2000;

    private final SumShortcuts shortcuts;
    private final List<LayeredSums> queries = new ArrayList<>();

    SumRun(SumShortcuts shortcuts, Context context, boolean deferring) {
        super(shortcuts, context, deferring);
        this.shortcuts = shortcuts;
        shortcuts.setFollower(this::follow);
    }

    @Override
    List<LayeredSums> queries() {
        return queries;
    }

    @Override
    public LayeredQuery add(VertexProgram program, Traits traits, double @Nullable [] values) {
        LayeredSums query = new LayeredSums(shortcuts, program, traits, context, deferring);
        query.start(values);
        converge(new ArrayList<>(List.of(query)), 0, new Stopwatch());
        queries.add(query);
        return query;
    }

    @Override
    public void update(GraphDelta delta, LayerChanges changes, Stopwatch clock) {
        for (LayeredSums query : queries) {
            query.begin(changes);
        }
        shortcuts.update(changes);
        clock.lap(Phase.UPDATE);
        long work = STEPS_PER_CHANGE * delta.edges().size();
        forEach(queries, work, query -> query.revise(delta, changes));
        clock.lap(Phase.UPLOAD);
        converge(new ArrayList<>(queries), work, clock);
    }

    private void follow(Fold fold, RankOneUpdate update) {
        for (int i = 0; i < queries.size(); i++) {
            queries.get(i).follow(fold, update);
        }
    }

    private void converge(List<LayeredSums> unsettled, long workEach, Stopwatch clock) {
        while (!unsettled.isEmpty()) {
            forEach(unsettled, workEach, LayeredSums::iterate);
            clock.lap(Phase.ITERATE);
            for (List<LayeredSums> group : groups(unsettled)) {
                assignment.assign(group, Assignment.Sequel.NONE);
            }
            unsettled.removeIf(LayeredSums::isConverged);
            clock.lap(Phase.ASSIGN);
        }
    }
}

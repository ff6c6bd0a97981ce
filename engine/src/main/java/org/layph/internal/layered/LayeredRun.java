package org.layph.internal.layered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphDelta;
import org.layph.internal.Stopwatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.PathShortcuts;
import org.layph.shortcuts.internal.Shortcuts;
import org.layph.shortcuts.internal.SumShortcuts;

/** The queries that share one set of shortcuts, and the phases in which a batch brings them all up to date. */
public abstract sealed class LayeredRun permits SumRun, PathRun {
    final Context context;
    final boolean deferring;
    final Assignment assignment;
    private final Shortcuts shortcuts;

    LayeredRun(Shortcuts shortcuts, Context context, boolean deferring) {
        this.shortcuts = shortcuts;
        this.context = context;
        this.deferring = deferring;
        assignment = new Assignment(shortcuts, context.workers());
    }

    /**
     * Builds the shortcuts of a program, for no query yet.
     *
     * @throws UnfitException if the graph's weights break the laws of the program's algebra
     */
    public static LayeredRun of(
            Layers layers, VertexProgram program, Traits traits, Context context, boolean deferring) {
        // Whether an edge of a minimum or maximum may wait is read from the values, which deferring leaves unknown.
        boolean allowsLoose = traits.aggregate() == Aggregate.SUM || !deferring;
        Shortcuts shortcuts = Shortcuts.of(layers, program, traits, context, allowsLoose);
        return shortcuts instanceof SumShortcuts sums
                ? new SumRun(sums, context, deferring)
                : new PathRun((PathShortcuts) shortcuts, context, deferring);
    }

    /** Starts a query through the layers, from scratch or from values that are near its result. */
    public abstract LayeredQuery add(VertexProgram program, Traits traits, double @Nullable [] values);

    /** Follows a batch that the layers have just taken in. */
    public abstract void update(GraphDelta delta, LayerChanges changes, Stopwatch clock);

    abstract List<? extends LayeredQuery> queries();

    public final Shortcuts shortcuts() {
        return shortcuts;
    }

    public final boolean isEmpty() {
        return queries().isEmpty();
    }

    public final void remove(LayeredQuery query) {
        queries().remove(query);
    }

    /** Queries run side by side. A single one has the threads to itself. */
    final <Q> void forEach(List<Q> some, long workEach, Consumer<Q> action) {
        context.workers()
                .forEach(some.size(), workEach * some.size(), (index, worker) -> action.accept(some.get(index)));
    }

    /** Divides queries into groups that can be assigned together. */
    static <Q> List<List<Q>> groups(List<Q> queries) {
        int count = (queries.size() - 1) / Assignment.GROUP + 1;
        List<List<Q>> groups = new ArrayList<>(count);
        for (int group = 0; group < count; group++) {
            groups.add(queries.subList(group * queries.size() / count, (group + 1) * queries.size() / count));
        }
        return groups;
    }
}

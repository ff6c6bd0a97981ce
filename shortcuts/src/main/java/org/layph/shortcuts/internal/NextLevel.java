package org.layph.shortcuts.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.levels.UpperGraph;
import org.layph.shortcuts.internal.levels.UpperSize;
import org.layph.shortcuts.internal.lower.LowerQuery;

/**
 * Runs the upper layer of a minimum or maximum as a layered graph of its own. Each query below has a query here, whose seeds are its hosts'
 * seeds. Each round of a batch below is a whole batch here.
 */
final class NextLevel {
    private final Shortcuts below;
    private final Context context;
    private final int levels;
    private final Map<LowerQuery, NestedPaths> queries = new LinkedHashMap<>();
    private UpperSize builtFor;
    private UpperGraph graph;
    private LayeredRun run;

    /** @param levels the most levels from this one up */
    NextLevel(Shortcuts below, Context context, int levels) {
        this.below = below;
        this.context = context;
        this.levels = levels;
        builtFor = UpperSize.of(below);
        graph = new UpperGraph(below, context.workers());
        run = newRun();
    }

    private LayeredRun newRun() {
        Algebra algebra = below.algebra();
        // A level that folds nothing would be followed by the same level again.
        return new LayeredRun(
                graph.layers(),
                algebra,
                algebra.traits(),
                graph.context(context.trimming()),
                false,
                graph.layers().inUse().isEmpty() ? 1 : levels);
    }

    /** Makes a query, which joins this level when it is started. */
    NestedPaths add(LowerQuery owner, Seeds seeds) {
        NestedPaths paths = new NestedPaths(this, below.algebra(), seeds);
        queries.put(owner, paths);
        return paths;
    }

    void remove(LowerQuery owner) {
        requireNonNull(queries.remove(owner)).leave();
    }

    LayeredRun run() {
        return run;
    }

    /** An exclusive upper bound on the hosts below. */
    int limit() {
        return below.upper().limit();
    }

    /** The host numbers that the last round added. */
    IndexSet addedHosts() {
        return graph.delta().addedVertices();
    }

    /** Follows a round below, once all queries there have their new seeds. */
    void follow(LayerChanges moves) {
        if (builtFor.isOutgrownBy(below)) {
            builtFor = UpperSize.of(below);
            graph = new UpperGraph(below, context.workers());
            run = newRun();
            queries.values().forEach(NestedPaths::computeAgain);
        } else {
            LayerChanges changes = graph.follow(moves);
            run.update(graph.delta(), changes, new Stopwatch());
        }
    }
}

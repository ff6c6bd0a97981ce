package org.layph.internal.layered;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.Phase;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.IndexSet;
import org.layph.internal.Stopwatch;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Fold;
import org.layph.shortcuts.internal.LooseEdges;
import org.layph.shortcuts.internal.PathShortcuts;

/**
 * Minima or maxima on shared shortcuts. A batch runs in rounds. Each has the shortcuts take in the loose edges on which
 * some query depends, and then uploads, iterates and assigns. The new values may depend on further loose edges, and
 * the batch ends when they do not.
 */
final class PathRun extends LayeredRun {
    /** Looking at one loose edge for one query takes roughly this many steps. */
    private static final int STEPS_PER_CHECK = 8;

    private final PathShortcuts shortcuts;
    private final LooseEdges loose;
    private final List<LayeredPaths> queries = new ArrayList<>();

    /** By worker, the loose edges on which it has found a query to depend. */
    private final IntArrayList[] needed;

    PathRun(PathShortcuts shortcuts, Context context, boolean deferring) {
        super(shortcuts, context, deferring);
        this.shortcuts = shortcuts;
        loose = shortcuts.loose();
        needed = new IntArrayList[context.workers().threads()];
        Arrays.setAll(needed, worker -> new IntArrayList());
    }

    @Override
    List<LayeredPaths> queries() {
        return queries;
    }

    @Override
    public LayeredQuery add(VertexProgram program, Traits traits, double @Nullable [] values) {
        LayeredPaths query = new LayeredPaths(shortcuts, program, context, deferring);
        query.start(values);
        assign(List.of(query));
        queries.add(query);
        finishRounds(new Stopwatch());
        return query;
    }

    @Override
    public void update(GraphDelta delta, LayerChanges changes, Stopwatch clock) {
        for (LayeredPaths query : queries) {
            query.begin(changes);
        }
        shortcuts.update(changes);
        for (LayeredPaths query : queries) {
            query.revise(delta, changes);
        }
        if (!deferring) {
            findNeededAmongAdded();
            repair();
        }
        runRound(clock);
        finishRounds(clock);
    }

    private void findNeededAmongAdded() {
        IntArrayList added = loose.added();
        for (int i = 0; i < added.size(); i++) {
            int edge = added.getInt(i);
            boolean found = false;
            for (int lane = 0; !found && !loose.isRemoved(edge) && lane < queries.size(); lane++) {
                found = queries.get(lane).hasValuesAt(loose, edge)
                        && queries.get(lane).dependsOn(loose, edge);
            }
            if (found) {
                needed[0].add(edge);
            }
        }
    }

    private void finishRounds(Stopwatch clock) {
        while (anyNeeded()) {
            shortcuts.beginRound();
            repair();
            runRound(clock);
        }
    }

    private boolean anyNeeded() {
        for (IntArrayList edges : needed) {
            if (!edges.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Edges are taken in order of their numbers, so that nothing depends on which thread found them. */
    private void repair() {
        IntArrayList all = needed[0];
        for (int worker = 1; worker < needed.length; worker++) {
            all.addAll(needed[worker]);
            needed[worker].clear();
        }
        Arrays.sort(all.elements(), 0, all.size());
        for (int i = 0; i < all.size(); i++) {
            shortcuts.require(all.getInt(i));
        }
        all.clear();
        shortcuts.repair();
    }

    private void runRound(Stopwatch clock) {
        clock.lap(Phase.UPDATE);
        for (LayeredPaths query : queries) {
            query.upload();
        }
        clock.lap(Phase.UPLOAD);
        forEach(queries, 100L * shortcuts.upper().changes().size(), LayeredPaths::iterate);
        clock.lap(Phase.ITERATE);
        for (List<LayeredPaths> group : groups(queries)) {
            assign(group);
        }
        clock.lap(Phase.ASSIGN);
    }

    /** An edge between two subgraphs is looked at once both have their values. */
    private void assign(List<LayeredPaths> group) {
        assignment.assign(group, (fold, worker) -> {
            if (fold.looseWithin() > 0) {
                findNeededWithin(fold, group, needed[worker]);
            }
        });
        IndexSet reviewed = assignment.suspects();
        long edgesEach = 2L * loose.count() / Math.max(1, shortcuts.folds().size());
        context.workers().forEach(reviewed.size(), STEPS_PER_CHECK * edgesEach * reviewed.size(), (index, worker) -> {
            if (assignment.changed(reviewed.get(index)) != 0) {
                Fold fold = shortcuts.folds().get(reviewed.get(index));
                findNeededBetween(fold, fold.looseOut(), group, needed[worker]);
                findNeededBetween(fold, fold.looseIn(), group, needed[worker]);
            }
        });
    }

    private void findNeededWithin(Fold fold, List<LayeredPaths> group, IntArrayList found) {
        IntArrayList edges = fold.looseOut();
        for (int i = 0; i < edges.size(); i++) {
            int edge = edges.getInt(i);
            if (loose.toFold(edge) == fold.number()
                    && isNeeded(
                            edge,
                            fold,
                            loose.fromSlot(edge),
                            loose.toSlot(edge),
                            group,
                            assignment.reviewers(fold.number()))) {
                found.add(edge);
            }
        }
    }

    private void findNeededBetween(Fold fold, IntArrayList edges, List<LayeredPaths> group, IntArrayList found) {
        for (int i = 0; edges.size() > fold.looseWithin() && i < edges.size(); i++) {
            int edge = edges.getInt(i);
            int slot = loose.fromFold(edge) == fold.number() ? loose.fromSlot(edge) : loose.toSlot(edge);
            if (loose.fromFold(edge) != loose.toFold(edge)
                    && isNeeded(edge, fold, slot, slot, group, assignment.changed(fold.number()))) {
                found.add(edge);
            }
        }
    }

    /** Asks those of the given queries in which one of two slots may have changed. */
    private boolean isNeeded(int edge, Fold fold, int slot, int otherSlot, List<LayeredPaths> group, long lanes) {
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            LayeredPaths query = group.get(Long.numberOfTrailingZeros(rest));
            if ((query.mayHaveChanged(fold, slot) || query.mayHaveChanged(fold, otherSlot))
                    && query.dependsOn(loose, edge)) {
                return true;
            }
        }
        return false;
    }
}

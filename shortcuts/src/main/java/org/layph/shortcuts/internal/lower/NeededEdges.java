package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.LooseEdges;
import org.layph.shortcuts.internal.elimination.PathShortcuts;

/**
 * Finds the loose edges on which some query of a minimum or maximum depends, and has the shortcuts include them. The
 * new values may depend on further loose edges, so a batch runs in rounds until no loose edge is needed.
 */
final class NeededEdges {
    /** Looking at one loose edge for one query takes roughly this many steps. */
    private static final int STEPS_PER_CHECK = 8;

    /**
     * Shortcuts add weights in another order, so a message within this relative distance of a value may be its source.
     */
    private static final double ROUNDING = 1e-9;

    private final PathShortcuts shortcuts;
    private final Algebra algebra;
    private final LooseEdges loose;
    private final Assignment assignment;
    private final Workers workers;

    /** By worker, the loose edges on which it has found a query to depend. */
    private final IntArrayList[] needed;

    NeededEdges(PathShortcuts shortcuts, Assignment assignment, Workers workers) {
        this.shortcuts = shortcuts;
        this.assignment = assignment;
        this.workers = workers;
        algebra = shortcuts.algebra();
        loose = shortcuts.loose();
        needed = new IntArrayList[workers.threads()];
        Arrays.setAll(needed, worker -> new IntArrayList());
    }

    /**
     * Checks the edges that the batch has just made loose. An edge with an end in an outdated subgraph is checked after
     * that subgraph's assignment.
     */
    void findAmongAdded(List<LowerQuery> queries) {
        IntArrayList added = loose.added();
        for (int i = 0; i < added.size(); i++) {
            int edge = added.getInt(i);
            boolean found = false;
            for (int lane = 0; !found && !loose.isRemoved(edge) && lane < queries.size(); lane++) {
                LowerQuery query = queries.get(lane);
                found = !query.outdated.contains(loose.fromFold(edge))
                        && !query.outdated.contains(loose.toFold(edge))
                        && dependsOn(query, edge);
            }
            if (found) {
                needed[0].add(edge);
            }
        }
    }

    boolean anyNeeded() {
        for (IntArrayList edges : needed) {
            if (!edges.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Repairs the folds for the needed edges, in order of edge number so that thread timing has no effect. */
    void repair() {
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

    /**
     * Assigns, and checks the loose edges whose ends have changed. An edge between two subgraphs is checked after both
     * subgraphs have their values.
     */
    void assignAndFind(List<LowerQuery> group) {
        assignment.assign(group, (fold, worker) -> {
            if (fold.looseWithin() > 0) {
                findNeededWithin(fold, group, needed[worker]);
            }
        });
        IndexSet reviewed = assignment.suspects();
        long edgesEach = 2L * loose.count() / Math.max(1, shortcuts.folds().size());
        workers.forEach(reviewed.size(), STEPS_PER_CHECK * edgesEach * reviewed.size(), (index, worker) -> {
            if (assignment.changed(reviewed.get(index)) != 0) {
                Fold fold = shortcuts.folds().get(reviewed.get(index));
                findNeededBetween(fold, fold.looseOut(), group, needed[worker]);
                findNeededBetween(fold, fold.looseIn(), group, needed[worker]);
            }
        });
    }

    private void findNeededWithin(Fold fold, List<LowerQuery> group, IntArrayList found) {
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

    private void findNeededBetween(Fold fold, IntArrayList edges, List<LowerQuery> group, IntArrayList found) {
        for (int i = 0; edges.size() > fold.looseWithin() && i < edges.size(); i++) {
            int edge = edges.getInt(i);
            int slot = loose.fromFold(edge) == fold.number() ? loose.fromSlot(edge) : loose.toSlot(edge);
            if (loose.fromFold(edge) != loose.toFold(edge)
                    && isNeeded(edge, fold, slot, slot, group, assignment.changed(fold.number()))) {
                found.add(edge);
            }
        }
    }

    /** Whether a query in {@code lanes} depends on the edge. A query is skipped if neither slot can have changed. */
    private boolean isNeeded(int edge, Fold fold, int slot, int otherSlot, List<LowerQuery> group, long lanes) {
        for (long rest = lanes; rest != 0; rest &= rest - 1) {
            LowerQuery query = group.get(Long.numberOfTrailingZeros(rest));
            if ((mayHaveChanged(query, fold, slot) || mayHaveChanged(query, fold, otherSlot))
                    && dependsOn(query, edge)) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayHaveChanged(LowerQuery query, Fold fold, int slot) {
        return slot >= fold.folded() || query.internal.mayHaveChanged(fold.number(), slot);
    }

    /**
     * Whether the values could be wrong if the edge stayed loose: a missing edge improves its receiver, or a surplus
     * edge may have given the receiver its value.
     */
    private boolean dependsOn(LowerQuery query, int edge) {
        double message = algebra.times(valueAt(query, loose.fromFold(edge), loose.fromSlot(edge)), loose.weight(edge));
        if (!algebra.improves(message, query.seeds.none())) {
            return false;
        }
        double value = valueAt(query, loose.toFold(edge), loose.toSlot(edge));
        if (!loose.isSurplus(edge)) {
            return algebra.improves(message, value);
        }
        return !algebra.improves(value, message) || Math.abs(value - message) <= ROUNDING * Math.abs(message);
    }

    private static double valueAt(LowerQuery query, int subgraph, int slot) {
        Fold fold = query.folds.get(subgraph);
        return slot < fold.folded() ? query.internal.of(subgraph)[slot] : query.sent[fold.host(slot)];
    }
}

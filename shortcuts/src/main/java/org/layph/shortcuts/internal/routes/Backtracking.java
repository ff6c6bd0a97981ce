package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.levels.Hierarchy;
import org.layph.shortcuts.internal.levels.LevelView;

/** Finds the entries by which one side of an upward search got a weight, going back through its search space. The search thus needs to record no parents. */
final class Backtracking {
    private final Hierarchy levels;
    private final Algebra algebra;
    private final SearchSpace space;
    private final boolean forward;

    /** The entries found, the highest first: each as the place of its earlier end, and the slot of its later end. */
    private final LongArrayList earlierEnds = new LongArrayList();

    private final IntArrayList laterEnds = new IntArrayList();

    /** Goes back from a vertex of a level's graph, where the level after the last is the core. */
    Backtracking(
            Hierarchy levels,
            UpwardSearch search,
            boolean forward,
            int startLevel,
            int startVertex,
            double startWeight) {
        this.levels = levels;
        this.forward = forward;
        algebra = search.algebra;
        space = search.space(forward);
        int level = startLevel;
        int vertex = startVertex;
        double weight = startWeight;
        for (int i = space.size - 1; i >= 0; i--) {
            long place = space.places[i];
            // The vertex entered its level as a host of the level below. A relay has no vertex, and is kept as a host.
            for (; level > Place.level(place) + 1; level--) {
                vertex = levels.level(level - 1).vertexOfHost(vertex);
            }
            int slot = slotIn(place, level, vertex);
            if (slot > Place.slot(place) && algebra.times(space.weights[i], entry(place, slot)) == weight) {
                earlierEnds.add(place);
                laterEnds.add(slot);
                level = Place.level(place);
                vertex = foldOf(place).subgraph().vertex(Place.slot(place));
                weight = space.weights[i];
            }
        }
    }

    /** The slot that a vertex of a level's graph has in the fold of a place, or -1. */
    private int slotIn(long place, int level, int vertex) {
        if (level < Place.level(place)) {
            return -1;
        }
        LevelView view = levels.level(Place.level(place));
        if (level > Place.level(place)) {
            return view.proxies().slotIn(foldOf(place), vertex);
        }
        return view.subgraphOf(vertex) == Place.fold(place) ? view.position(vertex) : -1;
    }

    private Fold foldOf(long place) {
        return levels.level(Place.level(place)).folds().get(Place.fold(place));
    }

    private double entry(long place, int laterSlot) {
        return forward
                ? foldOf(place).weight(Place.slot(place), laterSlot, algebra.zero())
                : foldOf(place).weight(laterSlot, Place.slot(place), algebra.zero());
    }

    /** Appends the entries in the order of the path. */
    void appendTo(Unpacking path) {
        for (int i = 0; i < earlierEnds.size(); i++) {
            int index = forward ? earlierEnds.size() - 1 - i : i;
            long earlier = earlierEnds.getLong(index);
            int later = laterEnds.getInt(index);
            if (forward) {
                path.appendEntry(earlier, later);
            } else {
                path.appendEntry(earlier - Place.slot(earlier) + later, Place.slot(earlier));
            }
        }
    }
}

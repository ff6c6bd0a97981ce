package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Topology;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.EdgeWeights;
import org.layph.shortcuts.internal.levels.Hierarchy;

/**
 * Finds best paths between vertices, through the levels or, if there are none, on the graph itself. A path's weight is the message that
 * arrives when the algebra's unit is sent. An instance holds scratch space, so each thread needs its own.
 */
public final class RouteSearch {
    /** An edge of the core costs a search about as much as this many entries of a sweep. */
    private static final int CORE_STEP = 4;

    /** The arcs of an upper layer have their weights in the algebra already. */
    private static final EdgeWeights STORED = new EdgeWeights() {
        @Override
        public double of(int sender, int receiver, double weight) {
            return weight;
        }

        @Override
        public boolean isUniform(boolean weighted) {
            return false;
        }

        @Override
        public double senderFactor(int vertex) {
            return 1;
        }
    };

    final Algebra algebra;
    final UpwardSearch upward;
    final CoreSearch core;
    private final @Nullable Hierarchy levels;
    private final RouteGraph graph;
    private final SearchFront ends = new SearchFront();

    /** With levels, only a path reads the graph's edges. */
    public RouteSearch(RouteGraph graph, @Nullable Hierarchy levels) {
        this.levels = levels;
        this.graph = graph;
        algebra = graph.algebra();
        upward = UpwardSearch.of(algebra);
        core = levels == null
                ? CoreSearch.of(graph.kind(), algebra, graph.weights())
                : CoreSearch.of(algebra.kernelKey(), algebra, STORED);
    }

    /** The weight of a best path, or the algebra's zero if there is none. */
    public double weight(int source, int target) {
        return search(source, target, false);
    }

    /** Returns what {@link #weight} does, and puts the vertices of that path, both ends included, into an empty list. */
    public double path(int source, int target, IntList path) {
        double weight = search(source, target, true);
        if (weight != algebra.zero()) {
            path.addAll(levels == null ? corePath() : unpack(levels, source));
        }
        return weight;
    }

    /** The weights from each source to each target, with a row for each source. */
    public double[][] table(int[] sources, int[] targets) {
        return ManyToMany.weights(this, sources, targets);
    }

    /** The work of all searches so far, in entries of a sweep. */
    public long steps() {
        return upward.steps + CORE_STEP * core.steps;
    }

    private double search(int source, int target, boolean keepsParents) {
        ends.size = 0;
        ends.add(source, algebra.unit(), algebra.zero());
        ends.add(target, algebra.zero(), algebra.unit());
        SearchFront top = climb();
        core.meet(topology(), top, levels == null ? algebra.zero() : upward.best, keepsParents);
        return core.best;
    }

    /** Searches upwards from one end only, and returns the front of the core. */
    SearchFront climb(int vertex, boolean forward) {
        ends.size = 0;
        ends.add(vertex, forward ? algebra.unit() : algebra.zero(), forward ? algebra.zero() : algebra.unit());
        return climb();
    }

    private SearchFront climb() {
        return levels == null ? ends : upward.climb(levels, ends);
    }

    /** What no level has folded. */
    Topology topology() {
        return levels == null ? graph.view() : levels.core();
    }

    private IntArrayList corePath() {
        IntArrayList path = new IntArrayList();
        for (int vertex = core.meeting; vertex != CoreSearch.NONE; vertex = core.parent(vertex, true)) {
            path.add(vertex);
        }
        IntArrays.reverse(path.elements(), 0, path.size());
        for (int vertex = core.parent(core.meeting, false);
                vertex != CoreSearch.NONE;
                vertex = core.parent(vertex, false)) {
            path.add(vertex);
        }
        return path;
    }

    private IntArrayList unpack(Hierarchy all, int source) {
        Unpacking path = new Unpacking(all, graph, source);
        if (core.meeting == CoreSearch.NONE) {
            int level = Place.level(upward.meeting);
            int vertex = all.level(level)
                    .folds()
                    .get(Place.fold(upward.meeting))
                    .subgraph()
                    .vertex(Place.slot(upward.meeting));
            new Backtracking(all, upward, true, level, vertex, upward.meetingForward).appendTo(path);
            new Backtracking(all, upward, false, level, vertex, upward.meetingBackward).appendTo(path);
        } else {
            IntArrayList hosts = corePath();
            new Backtracking(all, upward, true, all.count(), hosts.getInt(0), core.weight(hosts.getInt(0), true))
                    .appendTo(path);
            for (int i = 1; i < hosts.size(); i++) {
                path.appendArc(hosts.getInt(i - 1), hosts.getInt(i));
            }
            new Backtracking(all, upward, false, all.count(), hosts.topInt(), core.weight(hosts.topInt(), false))
                    .appendTo(path);
        }
        return path.finish();
    }
}

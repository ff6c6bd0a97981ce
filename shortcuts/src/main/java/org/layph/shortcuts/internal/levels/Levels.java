package org.layph.shortcuts.internal.levels;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.Trimming;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.UpperLists;

/**
 * The shortcuts of a minimum or maximum on every level, all current after each batch. The upper layer of each level is the graph of the next.
 * The upper layer of the last is the core, which is empty on a road network. Levels are counted from 0 here.
 */
public final class Levels {
    /** The number of levels that asks for as many as pay. */
    public static final int AUTO = 0;

    /** A level pays if it leaves at most this share of its graph's size. */
    private static final double PAYING_SHARE = 0.9;

    /** A vertex adds as much to the size of a graph as this many arcs do. */
    private static final int VERTEX_SIZE = 12;

    /** The levels above a layer are built again once that layer's size has grown by this factor, and by the slack. */
    private static final double MOST_GROWTH = 1.5;

    private static final int GROWTH_SLACK = 2000;

    private final int wanted;
    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();
    private long activations;
    private boolean rebuilt;

    /** One level, with the graph that it made of the layer below, and the size of its upper layer when the next level was last chosen. */
    private record Level(@Nullable UpperGraph graph, PathShortcuts shortcuts, long upperSize) {
        Level(@Nullable UpperGraph graph, PathShortcuts shortcuts) {
            this(graph, shortcuts, sizeOf(shortcuts));
        }
    }

    /**
     * Builds levels on shortcuts that have no loose edges.
     *
     * @param wanted the most levels, or {@link #AUTO}. There are fewer if nothing more can be folded.
     */
    public Levels(PathShortcuts first, int wanted, Workers workers) {
        this.wanted = wanted;
        this.workers = workers;
        levels.add(new Level(null, first));
        activations = first.activations();
        buildAbove(0);
    }

    private void buildAbove(int level) {
        levels.subList(level + 1, levels.size()).clear();
        Level top = new Level(levels.get(level).graph(), get(level));
        levels.set(level, top);
        while (count() != wanted && top.shortcuts().upper().edges() > 0) {
            UpperGraph graph = new UpperGraph(top.shortcuts(), workers);
            Algebra algebra = top.shortcuts().algebra();
            Level next = new Level(graph, (PathShortcuts)
                    Shortcuts.of(graph.layers(), algebra, algebra.traits(), graph.context(Trimming.DEPENDENCE), false));
            activations += next.shortcuts().activations();
            if (wanted == AUTO
                    ? (double) next.upperSize() > PAYING_SHARE * (double) top.upperSize()
                    : graph.layers().inUse().isEmpty()) {
                return;
            }
            levels.add(next);
            top = next;
        }
    }

    private static long sizeOf(Shortcuts shortcuts) {
        return shortcuts.upper().edges()
                + (long) VERTEX_SIZE * shortcuts.upper().limit();
    }

    /** Follows the batch that the graph and the first level's layers have just applied. */
    public void update(LayerChanges changes) {
        activations = 0;
        rebuilt = false;
        LayerChanges moves = changes;
        for (int level = 0; level < count() && !rebuilt; level++) {
            UpperGraph graph = levels.get(level).graph();
            moves = graph == null ? moves : graph.follow(moves);
            get(level).update(moves);
            activations += get(level).activations();
            if ((double) sizeOf(get(level))
                    > MOST_GROWTH * (double) levels.get(level).upperSize() + GROWTH_SLACK) {
                // The first level's layers are shared, and adjust themselves. Any other is chosen again with those
                // above it.
                buildAbove(Math.max(0, level - 1));
                rebuilt = true;
            }
        }
    }

    public int count() {
        return levels.size();
    }

    public PathShortcuts get(int level) {
        return levels.get(level).shortcuts();
    }

    /** The upper layer of the last level. */
    public UpperLists core() {
        return get(count() - 1).upper();
    }

    /** Whether the last batch replaced some levels. */
    public boolean wereRebuilt() {
        return rebuilt;
    }

    /** The number of multiplications that building, or the last batch, took. */
    public long activations() {
        return activations;
    }

    /** An estimate of the memory of all levels, without the first level's graph. */
    public long bytes() {
        return levels.stream()
                .mapToLong(level -> level.shortcuts().bytes()
                        + (level.graph() == null
                                ? level.shortcuts().layers().bytes()
                                : level.graph().bytes()))
                .sum();
    }

    /** Returns the relays' host numbers to the first level's layers. The levels must not be used afterwards. */
    public void release() {
        get(0).release();
    }
}

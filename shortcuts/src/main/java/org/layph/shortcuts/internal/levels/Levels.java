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

    private final int wanted;
    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();
    private long activations;
    private boolean rebuilt;

    /** One level, with the graph that it made of the layer below, and the size of its upper layer when the next level was last chosen. */
    private record Level(@Nullable UpperGraph graph, PathShortcuts shortcuts, UpperSize upperSize) {
        Level(@Nullable UpperGraph graph, PathShortcuts shortcuts) {
            this(graph, shortcuts, UpperSize.of(shortcuts));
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
                    ? !top.upperSize().isReducedBy(next.shortcuts())
                    : graph.layers().inUse().isEmpty()) {
                return;
            }
            levels.add(next);
            top = next;
        }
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
            if (levels.get(level).upperSize().isOutgrownBy(get(level))) {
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

package org.layph.shortcuts.internal.levels;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.Trimming;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.Proxies;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.UpperLists;

/**
 * The shortcuts of a minimum or maximum on every level, all current after each batch. The upper layer of each level is the graph of the next.
 * The upper layer of the last is the core, which is empty on a road network. Levels are counted from 0 here.
 */
public final class Levels implements Hierarchy {
    /** The number of levels that asks for as many as pay. */
    public static final int AUTO = 0;

    /** Passing a changed edge to a level costs about as much as this many multiplications. */
    private static final int STEPS_PER_EDGE = 20;

    private final int wanted;
    private final UpkeepBudget budget;
    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();
    private int most;
    private long activations;
    private boolean rebuilt;

    /** One level, with the graph that it made of the layer below, and the size of its upper layer when the next level was last chosen. */
    private record Level(@Nullable UpperGraph graph, PathShortcuts shortcuts, UpperSize upperSize)
            implements LevelView {
        Level(@Nullable UpperGraph graph, PathShortcuts shortcuts) {
            this(graph, shortcuts, UpperSize.of(shortcuts));
        }

        @Override
        public int subgraphOf(int vertex) {
            return shortcuts.layers().subgraphOf(vertex);
        }

        @Override
        public int position(int vertex) {
            return shortcuts.layers().position(vertex);
        }

        @Override
        public int vertexOfHost(int host) {
            return shortcuts.layers().vertexOfHost(host);
        }

        @Override
        public List<Fold> folds() {
            return shortcuts.folds();
        }

        @Override
        public Proxies proxies() {
            return shortcuts.proxies();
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
        most = wanted == AUTO ? Integer.MAX_VALUE : wanted;
        activations = first.activations();
        budget = new UpkeepBudget(UpperSize.of(first));
        buildAbove(0);
        budget.refill();
    }

    private void buildAbove(int level) {
        rebuilt = true;
        levels.subList(level + 1, levels.size()).clear();
        Level top = new Level(levels.get(level).graph(), get(level));
        levels.set(level, top);
        while (count() < most && top.shortcuts().upper().edges() > 0) {
            UpperGraph graph = new UpperGraph(top.shortcuts(), workers);
            Algebra algebra = top.shortcuts().algebra();
            Level next = new Level(graph, (PathShortcuts)
                    Shortcuts.of(graph.layers(), algebra, algebra.traits(), graph.context(Trimming.DEPENDENCE), false));
            charge(next.shortcuts(), top.shortcuts().upper().edges());
            if (wanted == AUTO
                    ? !top.upperSize().isReducedBy(next.shortcuts())
                    : graph.layers().inUse().isEmpty()) {
                return;
            }
            levels.add(next);
            top = next;
        }
    }

    /**
     * Follows the batch that the graph and the first level's layers have just applied.
     *
     * @param queries the number of queries since the last batch
     */
    public void update(LayerChanges changes, long queries) {
        boolean retries = budget.earn(get(0).view().changes().size(), queries);
        get(0).update(changes);
        activations = get(0).activations();
        rebuilt = false;
        int costly = Integer.MAX_VALUE;
        LayerChanges moves = changes;
        for (int level = 1; level <= count() && !rebuilt; level++) {
            if (levels.get(level - 1).upperSize().isOutgrownBy(get(level - 1))) {
                // The first level's layers are shared, and adjust themselves. Any other is chosen again with those
                // above it.
                buildAbove(Math.max(0, level - 2));
            } else if (level < count()) {
                UpperGraph graph = requireNonNull(levels.get(level).graph());
                moves = graph.follow(moves);
                get(level).update(moves);
                long steps = charge(get(level), graph.delta().edges().size());
                costly = budget.exceedsEarnings(steps) ? Math.min(costly, level) : costly;
            }
            if (wanted == AUTO && budget.takeOverdraft()) {
                keepOnly(Math.max(1, Math.min(Math.min(costly, level), count() - 1)));
            }
        }
        if (retries && !rebuilt) {
            most = Integer.MAX_VALUE;
            buildAbove(count() - 1);
        }
    }

    private void keepOnly(int count) {
        most = count;
        buildAbove(count - 1);
    }

    /** Counts the work that a level has just done for some changed edges of its graph, and returns it in steps. */
    private long charge(Shortcuts shortcuts, long edges) {
        activations += shortcuts.activations();
        long steps = shortcuts.activations() + STEPS_PER_EDGE * edges;
        budget.spend(steps);
        return steps;
    }

    @Override
    public LevelView level(int level) {
        return levels.get(level);
    }

    @Override
    public int count() {
        return levels.size();
    }

    public PathShortcuts get(int level) {
        return levels.get(level).shortcuts();
    }

    @Override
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

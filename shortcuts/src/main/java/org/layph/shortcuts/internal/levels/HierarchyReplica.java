package org.layph.shortcuts.internal.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Topology;

/** The levels as they were after the last batch that was passed on, readable while the next one changes the originals. */
public final class HierarchyReplica implements Hierarchy {
    private final Levels original;
    private final List<LevelReplica> levels = new ArrayList<>();
    private CoreReplica core;

    public HierarchyReplica(Levels original) {
        this.original = original;
        core = copyAll();
    }

    private CoreReplica copyAll() {
        levels.clear();
        IntStream.range(0, original.count()).forEach(level -> levels.add(new LevelReplica(original.get(level))));
        return new CoreReplica(original.core());
    }

    public boolean isOf(Levels other) {
        return original.equals(other);
    }

    /** Follows the one batch that the originals have finished since the last call. No one may read meanwhile. */
    public void follow() {
        if (original.wereRebuilt()) {
            core = copyAll();
        } else {
            levels.forEach(LevelReplica::follow);
            core.follow();
        }
    }

    @Override
    public int count() {
        return levels.size();
    }

    @Override
    public LevelView level(int level) {
        return levels.get(level);
    }

    @Override
    public Topology core() {
        return core;
    }
}

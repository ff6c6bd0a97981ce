package org.layph.shortcuts.internal.levels;

import org.layph.core.internal.store.Topology;

/** What a search reads of the levels: of those that the batches change, or of their replica. Levels are counted from 0. */
public interface Hierarchy {
    int count();

    LevelView level(int level);

    /** The upper layer of the last level. */
    Topology core();
}

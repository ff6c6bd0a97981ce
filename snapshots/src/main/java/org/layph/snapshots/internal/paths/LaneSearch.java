package org.layph.snapshots.internal.paths;

import org.layph.snapshots.internal.history.LaneGroup;

/** Finds the values of one group of lanes at a time, on one thread. A search that has thrown cannot be used again. */
interface LaneSearch {
    LaneGroup search(LaneRange range);
}

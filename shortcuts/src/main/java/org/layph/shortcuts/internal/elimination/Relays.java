package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * The hosts that stand on an edge between two subgraphs, and not for a vertex. A relay receives from the sender's
 * subgraph and sends into the receiver's. Unlike raising an end of the edge, adding a relay leaves all other entries
 * unchanged. A relay is removed with its edge.
 */
final class Relays {
    static final int NONE = -1;

    private final Long2IntOpenHashMap byEnds = new Long2IntOpenHashMap();
    private final Int2LongOpenHashMap endsByHost = new Int2LongOpenHashMap();

    Relays() {
        byEnds.defaultReturnValue(NONE);
    }

    /** The relay that all edges from one vertex to another share, or {@link #NONE}. */
    int on(int sender, int receiver) {
        return byEnds.get((long) sender << 32 | receiver);
    }

    boolean contains(int host) {
        return endsByHost.containsKey(host);
    }

    int sender(int relay) {
        return (int) (endsByHost.get(relay) >> 32);
    }

    int receiver(int relay) {
        return (int) endsByHost.get(relay);
    }

    int[] all() {
        return endsByHost.keySet().toIntArray();
    }

    void add(int relay, int sender, int receiver) {
        long ends = (long) sender << 32 | receiver;
        byEnds.put(ends, relay);
        endsByHost.put(relay, ends);
    }

    void remove(int relay) {
        byEnds.remove(endsByHost.remove(relay));
    }
}

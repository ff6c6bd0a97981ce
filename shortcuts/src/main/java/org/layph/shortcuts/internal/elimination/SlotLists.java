package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Growth;

/**
 * One direction of the upper layer's adjacency lists. A host's list starts with its own edges. Its shortcuts follow, at
 * fixed offsets after the edges. A freed offset holds a self-loop of the algebra's zero weight, which kernels need not
 * skip.
 */
final class SlotLists {
    private final Adjacency lists;
    private final double zero;
    private int[] ownEdges;
    private @Nullable IntArrayList[] freeSlots;

    SlotLists(int[] room, double zero) {
        // Without spare room, the first new shortcut of a host of high degree would move the host's whole list.
        int[] withSlack = Arrays.stream(room).map(size -> size + size / 16).toArray();
        lists = Adjacency.narrowWithRoom(withSlack);
        this.zero = zero;
        ownEdges = new int[room.length];
        freeSlots = new IntArrayList[room.length];
    }

    Adjacency lists() {
        return lists;
    }

    void ensureHosts(int hosts) {
        lists.ensureVertices(hosts);
        ownEdges = Growth.ensure(ownEdges, hosts, 0);
        freeSlots = Growth.ensure(freeSlots, hosts);
    }

    void addEdge(int host, int neighbour, double weight) {
        lists.insert(host, ownEdges[host]++, neighbour, weight);
    }

    void removeEdge(int host, int neighbour, double weight) {
        for (int position = 0; position < ownEdges[host]; position++) {
            if (lists.neighbour(host, position) == neighbour && lists.weight(host, position) == weight) {
                lists.remove(host, position);
                ownEdges[host]--;
                return;
            }
        }
        throw new IllegalStateException("the upper layer has lost an edge of the graph");
    }

    /** Adds a shortcut, and returns its offset after the host's own edges. */
    int addShortcut(int host, int neighbour, double weight) {
        IntArrayList free = freeSlots[host];
        if (free == null || free.isEmpty()) {
            lists.append(host, neighbour, weight);
            return lists.size(host) - 1 - ownEdges[host];
        }
        int slot = free.popInt();
        lists.set(host, ownEdges[host] + slot, neighbour, weight);
        return slot;
    }

    void reweigh(int host, int slot, double weight) {
        lists.setWeight(host, ownEdges[host] + slot, weight);
    }

    void removeShortcut(int host, int slot) {
        lists.set(host, ownEdges[host] + slot, host, zero);
        IntArrayList free = freeSlots[host];
        if (free == null) {
            free = new IntArrayList(4);
            freeSlots[host] = free;
        }
        free.add(slot);
    }

    long bytes() {
        return lists.bytes() + 8L * ownEdges.length;
    }
}

package org.layph.spark.internal.driver;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;

/** Each host's links in one direction. A host has at most one link to each host copy, and sorts them by copy. */
final class CopyLists {
    private Adjacency lists = new Adjacency(0, true, Adjacency.PAGE_SIZE);
    private Adjacency copies = new Adjacency(0, false, Adjacency.PAGE_SIZE);

    Adjacency lists() {
        return lists;
    }

    void ensureHosts(int hosts) {
        lists.ensureVertices(hosts);
        copies.ensureVertices(hosts);
    }

    /** Sets a link's weight and returns the old one. Either is {@link EdgeChanges#NO_EDGE} for an absent link. */
    double put(int host, int neighbour, int copy, double weight) {
        int position = copies.lowerBound(host, copy);
        if (position == copies.size(host) || copies.neighbour(host, position) != copy) {
            if (!Double.isNaN(weight)) {
                copies.insert(host, position, copy, 1);
                lists.insert(host, position, neighbour, weight);
            }
            return EdgeChanges.NO_EDGE;
        }
        double old = lists.weight(host, position);
        if (Double.isNaN(weight)) {
            copies.remove(host, position);
            lists.remove(host, position);
        } else {
            lists.setWeight(host, position, weight);
        }
        return old;
    }

    /** Replaces the lists with compact copies. Call this before a kernel is given the lists. */
    void pack() {
        lists = lists.copy();
        copies = copies.copy();
    }
}

package org.layph.spark.internal.driver;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;

/** For each host its links in one direction, at most one to each copy of another host, and sorted by that copy. */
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

    /** Sets the weight of a link and returns what it was. {@link EdgeChanges#NO_EDGE} stands for no link in both. */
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

    /** Lays the lists out in order. Must come before any kernel reads them. */
    void pack() {
        lists = lists.copy();
        copies = copies.copy();
    }
}

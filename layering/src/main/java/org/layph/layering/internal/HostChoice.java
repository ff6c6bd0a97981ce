package org.layph.layering.internal;

import org.layph.core.internal.store.GraphView;

/** Chooses the hosts: vertices that stay on the upper layer and get a proxy in each subgraph they touch. */
public interface HostChoice {
    /**
     * Takes vertices out of their communities, by setting them to {@link Louvain#OUTSIDE}, until no edge joins two
     * different communities.
     *
     * @param undirected the graph with directions ignored
     */
    void chooseHosts(GraphView undirected, Partition partition);
}

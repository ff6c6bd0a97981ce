package org.layph.shortcuts.internal.upper;

import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.graph.VertexId;
import org.layph.shortcuts.internal.algebra.Algebra;

/** The graph that a batch iterates on: the hosts, and the edges and shortcuts between them, in one algebra. */
public interface UpperLayer extends Topology {
    /** The result of a look-up that finds no vertex or no host. */
    int NONE = -1;

    Algebra algebra();

    /** A graph that has the hosts' vertices, with their ids and labels. */
    GraphStore vertices();

    /** The living vertex that the host stands for, or {@link #NONE}. */
    int vertexOf(int host);

    /** The host that stands for the living vertex with this id, or {@link #NONE}. */
    int hostOf(VertexId id);

    /** The hosts whose vertex the last batch added or raised to the upper layer. */
    IndexSet newHosts();

    /** The hosts whose vertex the last batch removed or made internal. */
    IndexSet formerHosts();

    /** The arcs that have just changed. A sum omits changed shortcuts, since the subgraphs upload their effect. */
    EdgeChanges changes();
}

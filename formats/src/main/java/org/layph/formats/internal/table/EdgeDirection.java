package org.layph.formats.internal.table;

/** What a file says of one edge's direction. An edge of which it says nothing is directed unless all others are undirected. */
public enum EdgeDirection {
    DIRECTED,
    UNDIRECTED,
    UNSTATED;

    public static final String MIXED_NOTICE =
            "some edges are directed, so each undirected one became two; --undirected drops all directions";
}

package org.layph.formats.internal;

import java.util.Locale;

/** The formats as the readers know them. Each has the name of a constant of the public {@code Format}. */
public enum GraphFormat {
    EDGE_LIST,
    ADJACENCY_LIST,
    DIMACS,
    MATRIX_MARKET,
    METIS,
    PAJEK,
    GML,
    GRAPHML,
    WEBGRAPH,
    WEBGRAPH_TEXT,
    LIGRA,
    RISGRAPH,
    MATRIX,
    PARQUET,
    JSON,
    GEXF,
    DOT,
    SIF,
    TNTP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

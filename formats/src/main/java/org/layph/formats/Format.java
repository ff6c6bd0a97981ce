package org.layph.formats;

import java.util.List;
import java.util.Locale;
import org.layph.formats.internal.GraphFormat;

/** The formats of graph files. Later versions may add some. */
public enum Format {
    /** One edge a row: SNAP, KONECT, {@code .e} files, CSV and TSV. */
    EDGE_LIST("edges", "csv", "tsv", "snap", "konect"),
    /** One vertex a row, followed by its successors. */
    ADJACENCY_LIST("adjacency", "adjlist"),
    /** DIMACS shortest-path, flow and colouring files, and PACE. */
    DIMACS("gr", "pace"),
    /** Matrix Market, coordinate or array. */
    MATRIX_MARKET("mtx"),
    /** METIS and Chaco. */
    METIS("chaco"),
    /** Pajek networks. */
    PAJEK("net"),
    /** The Graph Modelling Language. */
    GML,
    /** GraphML. */
    GRAPHML,
    /** WebGraph's compressed BV format: a {@code .graph} file beside a {@code .properties} file. */
    WEBGRAPH("bv"),
    /** WebGraph's text format: the number of vertices, then one line of successors for each. */
    WEBGRAPH_TEXT("graph-txt"),
    /** The adjacency format of Ligra, GraphBolt and KickStarter. */
    LIGRA("graphbolt"),
    /** RisGraph's pairs of little-endian 64-bit ids. */
    RISGRAPH("binary"),
    /** An adjacency matrix as rows of numbers, with or without labels. */
    MATRIX,
    /** A Parquet table with one edge a row. It needs the artifact {@code layph-parquet}. */
    PARQUET,
    /** JSON: nodes and links, an array of edges, or one edge a line. */
    JSON("jsonl", "ndjson"),
    /** Gephi's XML format. */
    GEXF,
    /** Graphviz's language. */
    DOT("gv"),
    /** Cytoscape's simple interaction format. */
    SIF,
    /** The network files of the Transportation Networks collection. */
    TNTP;

    private final String aliases;

    Format(String... aliases) {
        this.aliases = String.join(" ", aliases);
    }

    /**
     * Returns the format with this name, such as {@code matrix-market}, or with a usual short name, such as {@code mtx}.
     *
     * @throws IllegalArgumentException listing the names, if there is none
     */
    public static Format parse(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        for (Format format : values()) {
            if (List.of((format + " " + format.aliases).strip().split(" ", -1)).contains(wanted)) {
                return format;
            }
        }
        throw new IllegalArgumentException("unknown format '" + name + "'; the formats are " + List.of(values()));
    }

    /** Returns the name in lower case with hyphens. */
    @Override
    public String toString() {
        return internal().toString();
    }

    GraphFormat internal() {
        return GraphFormat.valueOf(name());
    }
}

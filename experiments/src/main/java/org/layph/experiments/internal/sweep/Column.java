package org.layph.experiments.internal.sweep;

import java.util.Locale;

/** Everything that an experiment can record. In CSV a column goes by its name in lower case. */
public enum Column {
    ALGORITHM("Algorithm"),
    UPDATES("Updates of"),
    SIDE("Run"),
    K("K"),
    THREADS("Threads"),
    DELETIONS_PERCENT("Deletions (% of updates)"),
    SNAPSHOTS("Snapshots"),
    BATCH_SIZE("Updates in a batch"),
    MODE("Mode that ran"),
    SAMPLES("Samples"),
    MEAN_MS("Mean time (ms)"),
    STANDARD_ERROR_MS("± (ms)"),
    MIN_MS("Least (ms)"),
    MEDIAN_MS("Median (ms)"),
    MAX_MS("Most (ms)"),
    ACTIVATIONS("Edge activations"),
    RESETS("Values reset"),
    GRAPH_MS("Change the graph (ms)"),
    UPDATE_MS("Update (ms)"),
    UPLOAD_MS("Upload (ms)"),
    ITERATE_MS("Iterate (ms)"),
    ASSIGN_MS("Assign (ms)"),
    LAYERING_MS("Re-layer (ms)"),
    FIRST_MS("First result (ms)"),
    FIRST_STANDARD_ERROR_MS("± (ms)"),
    BUILD_MS("Building the layers (ms)"),
    EDGES("Edges"),
    SUBGRAPHS("Subgraphs"),
    UPPER_VERTICES_PERCENT("Upper vertices (% of the graph's)"),
    UPPER_EDGES_PERCENT("Upper edges (% of the graph's)"),
    PROXIES("Proxies"),
    SHORTCUTS("Shortcuts"),
    GRAPH_MB("Graph (MB)"),
    STATE_MB("Memory beyond the graph (MB)"),
    UNCHANGED_PERCENT("Unchanged vertices (%)"),
    PROVED_PERCENT("Proved unchanged (%)"),
    ERROR("Error");

    private final String heading;

    Column(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }

    /** Whether the column holds words rather than numbers. */
    boolean isText() {
        return this == ALGORITHM || this == UPDATES || this == SIDE || this == MODE;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}

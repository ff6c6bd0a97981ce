package org.layph.replication;

import java.io.Serializable;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How hosts are chosen. Every edge between two subgraphs needs one end on the upper layer. That end, the host, gets a
 * proxy in each subgraph that it touches. The strategies differ in speed and never in results.
 */
public final class Replication implements Serializable {
    /**
     * Repeatedly makes a host of the vertex with the most edges between subgraphs that have no host yet. This strategy
     * gives the smallest upper layer.
     */
    public static final Replication COVER = new Replication("cover");

    /** Makes hosts of both ends of every edge between two subgraphs. */
    public static final Replication NONE = new Replication("none");

    private static final long serialVersionUID = 1L;
    private static final String THRESHOLD = "threshold:";

    private final String text;

    private Replication(String text) {
        this.text = text;
    }

    /**
     * Returns the rule of the Layph paper. A vertex becomes a host if it has at least the given number of edges into,
     * or out of, one other subgraph. Both ends of each remaining edge between subgraphs become hosts too.
     *
     * @throws IllegalArgumentException if the number is below 1
     */
    public static Replication threshold(int edges) {
        if (edges < 1) {
            throw new IllegalArgumentException("a replication threshold must be at least 1, not " + edges);
        }
        return new Replication(THRESHOLD + edges);
    }

    /**
     * Reads {@code cover}, {@code none} or {@code threshold:N}, in any letter case.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static Replication parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        if (lower.matches(THRESHOLD + "[0-9]{1,9}")) {
            return threshold(Integer.parseInt(lower.substring(THRESHOLD.length())));
        }
        return Stream.of(COVER, NONE)
                .filter(known -> known.text.equals(lower))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "replication must be cover, none or threshold:N, not '" + text + "'"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Replication replication && text.equals(replication.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** Returns the text that {@link #parse} reads. */
    @Override
    public String toString() {
        return text;
    }
}

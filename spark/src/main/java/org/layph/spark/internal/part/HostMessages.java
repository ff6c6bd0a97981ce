package org.layph.spark.internal.part;

import java.io.Serializable;

/**
 * What the hosts of one query send into the subgraphs of one part.
 *
 * @param base the stamp of the values that these amend, or {@link #COMPLETE}
 * @param stamp names the values that the part has afterwards
 * @param staleness for a sum, the error that one subgraph may have
 */
public record HostMessages(int query, long base, long stamp, HostValues values, double staleness)
        implements Serializable {
    /** In place of a base: every host is listed. */
    public static final long COMPLETE = -1;
}

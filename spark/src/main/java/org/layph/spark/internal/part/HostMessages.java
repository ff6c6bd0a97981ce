package org.layph.spark.internal.part;

import java.io.Serializable;

/**
 * What the hosts of one query send into the subgraphs of one part.
 *
 * @param base the stamp of the earlier messages that these messages amend, or {@link #COMPLETE}
 * @param stamp the version number of the part's messages once these are applied
 * @param staleness for a sum, the error that one subgraph may have
 */
public record HostMessages(int query, long base, long stamp, HostValues values, double staleness)
        implements Serializable {
    /** The base of messages that list every host, and so amend no earlier messages. */
    public static final long COMPLETE = -1;
}

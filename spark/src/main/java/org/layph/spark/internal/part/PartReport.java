package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.layph.shortcuts.internal.upper.Totals;
import org.layph.spark.internal.transport.IdList;

/**
 * A part's share of the upper layer, or what a batch has changed of it. Hosts have the numbers that the part gives them. Every
 * weight and message is the present one and no difference, so the rounding in a rebuilt part cannot add up on the driver.
 *
 * @param edges the number of edges in the part
 * @param drifted whether the part would gain from being layered again
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartReport(
        HostChanges hosts, Map<Integer, OfFamily> families, Map<Integer, OfQuery> queries, long edges, boolean drifted)
        implements Serializable {
    /**
     * The hosts that came and went.
     *
     * @param ids those of the hosts that arrived
     */
    public record HostChanges(int[] arrived, IdList ids, int[] left) implements Serializable {}

    /**
     * What all queries with one generate share.
     *
     * @param links for pairs of hosts, ascending, the aggregate of the edges and shortcuts from one to the other
     * @param largestShare for a sum, the most that a vertex of this part alone passes on for each unit that it gets
     * @param keepsSigns for a sum, whether no edge changes the sign of a message
     */
    public record OfFamily(Links links, Senders senders, double largestShare, boolean keepsSigns, long activations)
            implements Serializable {}

    /**
     * For a sum, the edges on which hosts send in this part.
     *
     * @param loads the sum of the absolute coefficients, without the factor that the degree puts on them
     */
    public record Senders(int[] hosts, int[] degrees, double[] outWeights, double[] loads) implements Serializable {}

    /**
     * What one query uploads.
     *
     * @param uploaded what the seeds of internal vertices bring each host
     * @param inherited the values that new hosts had as internal vertices
     * @param leastSeed for a sum, the least seed in the part
     * @param newSeeds for a sum, the sum of the absolute seeds that have not been reported before
     */
    public record OfQuery(
            HostValues uploaded,
            HostValues inherited,
            double leastSeed,
            double newSeeds,
            int subgraphs,
            long activations)
            implements Serializable {}

    /** What assigning one query has led to. */
    public record Assigned(Totals totals, long activations) implements Serializable {}
}

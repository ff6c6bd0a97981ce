package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.layph.shortcuts.internal.upper.Totals;
import org.layph.spark.internal.transport.IdList;

/**
 * A part's share of the upper layer, or what a batch has changed of it. Hosts have the part's own numbers. Weights and
 * messages are current values, not differences, so rounding errors of a rebuilt part cannot add up on the driver.
 *
 * @param edges the number of edges in the part
 * @param drifted whether the part would gain from being layered again
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartReport(
        HostChanges hosts, Map<Integer, OfFamily> families, Map<Integer, OfQuery> queries, long edges, boolean drifted)
        implements Serializable {
    /**
     * The hosts that the part has gained and lost.
     *
     * @param ids the ids of the hosts that arrived
     */
    public record HostChanges(int[] arrived, IdList ids, int[] left) implements Serializable {}

    /**
     * The share of the upper layer that belongs to one family.
     *
     * @param links for pairs of hosts, ascending, the aggregate of the edges and shortcuts from one to the other
     * @param largestShare for a sum, the most that an unshared vertex passes on for each unit that it receives
     * @param keepsSigns for a sum, whether no edge changes the sign of a message
     */
    public record OfFamily(Links links, Senders senders, double largestShare, boolean keepsSigns, long activations)
            implements Serializable {}

    /**
     * For a sum, the totals of each host's outgoing edges in this part.
     *
     * @param loads for each host, the sum of the absolute coefficients of its edges, without the degree factor
     */
    public record Senders(int[] hosts, int[] degrees, double[] outWeights, double[] loads) implements Serializable {}

    /**
     * What one query uploads.
     *
     * @param uploaded the message that each host gets from the seeds of internal vertices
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

    /** The totals of one query's internal values after assigning, and the activations that assigning took. */
    public record Assigned(Totals totals, long activations) implements Serializable {}
}

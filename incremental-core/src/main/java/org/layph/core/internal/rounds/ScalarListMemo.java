package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphView;

/**
 * The memoization-edge policy for a scalar run, which may have hundreds of rounds. A message follows from its edge and
 * from its sender's entry for the round before, so those entries hold every message without a cell for each edge.
 *
 * <p>Where messages came on a fair share of a vertex's edges, its record is only their negated number, and they are
 * generated again when one changes. That takes at most a few times the steps of aggregating them again, which is needed
 * anyway. Only a few messages among many edges are listed, as by {@link ListMemo}.
 */
final class ScalarListMemo implements Memo {
    /** Messages are listed if the vertex has at least this many edges for each. */
    private static final int SPARSE = 8;

    private final ListMemo lists;
    private final GraphView view;

    ScalarListMemo(MessageKernel kernel, GraphView view) {
        this.lists = new ListMemo(kernel, Entries.HEADER, view.graph());
        this.view = view;
    }

    @Override
    public void reset() {
        lists.reset();
    }

    @Override
    public void follow(GraphDelta delta) {
        lists.follow(delta);
    }

    @Override
    public double @Nullable [] build(MessageRequests requests) {
        return shortened(lists.build(requests), requests.receiver());
    }

    @Override
    public double @Nullable [] revise(double[] record, MessageRequests requests) {
        return isListed(record)
                ? shortened(lists.revise(record, requests), requests.receiver())
                : rebuild(requests.receiver(), requests);
    }

    /** The aggregate of an unlisted record is in the cell of what was sent, and is lost if the vertex did not send. */
    @Override
    public double @Nullable [] reuse(double[] record, int receiver, MessageRequests requests) {
        return isListed(record) || !Double.isNaN(record[Entries.SENT]) ? record : rebuild(receiver, requests);
    }

    @Override
    public int count(double[] record) {
        return (int) Math.abs(record[Entries.HEADER]);
    }

    @Override
    public double[] aggregate(double[] record, int receiver) {
        return isListed(record) ? lists.aggregate(record, receiver) : new double[] {record[Entries.SENT]};
    }

    private double @Nullable [] rebuild(int receiver, MessageRequests requests) {
        requests.openAll(receiver);
        return build(requests);
    }

    private double @Nullable [] shortened(double @Nullable [] listed, int receiver) {
        if (listed == null || lists.count(listed) <= view.inDegree(receiver) / SPARSE) {
            return listed;
        }
        double[] record = new double[Entries.HEADER + 1];
        record[Entries.SENT] = lists.aggregate(listed, receiver)[0];
        record[Entries.HEADER] = -lists.count(listed);
        return record;
    }

    private static boolean isListed(double[] record) {
        return record[Entries.HEADER] > 0;
    }
}

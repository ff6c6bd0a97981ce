package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;

/**
 * The memoization-edge policy, which remembers every message, replaces the messages of changed senders, and aggregates
 * again. The policy assumes nothing about the aggregate.
 *
 * <p>A record is the number of messages, and then the messages, sorted by sender id and edge weight and packed as in
 * {@link Messages}.
 */
final class ListMemo implements Memo {
    private final MessageKernel kernel;
    private final int header;
    private final IdOrder order;

    ListMemo(MessageKernel kernel, int header, GraphStore graph) {
        this.kernel = kernel;
        this.header = header;
        this.order = new IdOrder(graph);
    }

    @Override
    public void reset() {
        order.rankAll();
    }

    @Override
    public void follow(GraphDelta delta) {
        order.follow(delta);
    }

    @Override
    public double @Nullable [] build(MessageRequests requests) {
        requests.sort(order);
        return recordOf(kernel.generate(requests, MessageRequests.NEW));
    }

    /** The requests must list either all of a sender's edges to the receiver or none of them. */
    @Override
    public double @Nullable [] revise(double[] record, MessageRequests requests) {
        requests.sort(order);
        Messages fresh = kernel.generate(requests, MessageRequests.NEW);
        int width = width(record);
        if (fresh.count() > 0 && fresh.width() != width) {
            requests.openAll(requests.receiver());
            return build(requests);
        }
        int stride = width + 1;
        Messages merged = requests.merged();
        merged.clear();
        int nextOld = 0;
        int nextFresh = 0;
        for (int edge = 0; edge < requests.size(); edge++) {
            int sender = requests.sender(edge);
            int position = firstNotBefore(sender, record, nextOld, stride);
            merged.addPacked(record, header + 1 + nextOld * stride, position - nextOld, width);
            nextOld = position;
            while (nextOld < count(record) && senderOf(record, nextOld, stride) == sender) {
                nextOld++;
            }
            while (nextFresh < fresh.count() && (int) fresh.packed()[nextFresh * stride] == sender) {
                merged.addPacked(fresh.packed(), nextFresh++ * stride, 1, width);
            }
        }
        merged.addPacked(record, header + 1 + nextOld * stride, count(record) - nextOld, width);
        return recordOf(merged);
    }

    @Override
    public int count(double[] record) {
        return (int) record[header];
    }

    @Override
    public double[] aggregate(double[] record, int receiver) {
        return kernel.fold(record, header + 1, count(record), width(record), receiver);
    }

    private int width(double[] record) {
        return (record.length - header - 1) / count(record) - 1;
    }

    private int senderOf(double[] record, int message, int stride) {
        return (int) record[header + 1 + message * stride];
    }

    private int firstNotBefore(int sender, double[] record, int from, int stride) {
        int low = from;
        int high = count(record);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (order.compare(senderOf(record, middle, stride), sender) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double @Nullable [] recordOf(Messages messages) {
        if (messages.count() == 0) {
            return null;
        }
        int length = messages.count() * (messages.width() + 1);
        double[] record = new double[header + 1 + length];
        record[header] = messages.count();
        System.arraycopy(messages.packed(), 0, record, header + 1, length);
        return record;
    }
}

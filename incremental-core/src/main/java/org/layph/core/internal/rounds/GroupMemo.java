package org.layph.core.internal.rounds;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Group;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;

/**
 * The memoization-vertex policy for any aggregate with an inverse. A record is the number of messages, and then for each
 * component the aggregate and a bound on its rounding error.
 *
 * <p>A message without an inverse, such as 0 in a product, makes the bound infinite. A record whose bound is too large is
 * formed afresh from the receiver's edges, in the order in which ME would fold them. So is every record of a scalar run
 * whose aggregate rounds: a vertex sends there only if its value has changed, so one wrong bit could add whole messages.
 */
final class GroupMemo implements Memo {
    private final MessageKernel kernel;
    private final int header;
    private final IdOrder order;
    private final Group group;
    private final DoubleBinaryOperator aggregate;
    private final boolean mayCancel;

    GroupMemo(MessageKernel kernel, int header, GraphStore graph, Group group, DoubleBinaryOperator aggregate) {
        this.kernel = kernel;
        this.header = header;
        this.order = new IdOrder(graph);
        this.group = group;
        this.aggregate = aggregate;
        mayCancel = group.isExact() || kernel.sendsInEveryRound();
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
        Messages messages = kernel.generate(requests, MessageRequests.NEW);
        if (messages.count() == 0) {
            return null;
        }
        double[] record = new double[header + 1 + 2 * messages.width()];
        record[header] = messages.count();
        for (int i = 0; i < messages.width(); i++) {
            double first = messages.packed()[1 + i];
            record[header + 1 + 2 * i] = first;
            record[header + 2 + 2 * i] = group.admits(first, aggregate) ? 0 : Double.POSITIVE_INFINITY;
        }
        combine(record, messages, 1, false);
        return record;
    }

    @Override
    public double @Nullable [] revise(double[] record, MessageRequests requests) {
        double[] revised = record.clone();
        if (mayCancel
                && apply(revised, kernel.generate(requests, MessageRequests.OLD), true)
                && apply(revised, kernel.generate(requests, MessageRequests.NEW), false)) {
            if (count(revised) == 0) {
                return null;
            }
            if (IntStream.range(0, width(revised))
                    .allMatch(i -> Group.isAccurate(
                            revised[header + 1 + 2 * i], revised[header + 2 + 2 * i], count(revised)))) {
                return revised;
            }
        }
        requests.openAll(requests.receiver());
        return build(requests);
    }

    @Override
    public int count(double[] record) {
        return (int) record[header];
    }

    @Override
    public double[] aggregate(double[] record, int receiver) {
        double[] result = new double[width(record)];
        Arrays.setAll(result, i -> record[header + 1 + 2 * i]);
        return result;
    }

    private int width(double[] record) {
        return (record.length - header - 1) / 2;
    }

    /** Cancels or adds the messages, and returns false if they have another length than the record's. */
    private boolean apply(double[] record, Messages messages, boolean cancels) {
        if (messages.count() > 0 && messages.width() != width(record)) {
            return false;
        }
        record[header] += cancels ? -messages.count() : messages.count();
        combine(record, messages, 0, cancels);
        return true;
    }

    private void combine(double[] record, Messages messages, int from, boolean cancels) {
        int width = width(record);
        for (int position = from; position < messages.count(); position++) {
            for (int i = 0; i < width; i++) {
                int cell = header + 1 + 2 * i;
                double given = messages.packed()[position * (width + 1) + 1 + i];
                double message = cancels ? group.inverse(given) : given;
                double result = aggregate.applyAsDouble(record[cell], message);
                record[cell + 1] = Double.isFinite(record[cell + 1])
                                && group.admits(given, aggregate)
                                && group.admits(result, aggregate)
                        ? group.errorAfter(record[cell + 1], record[cell], message, result)
                        : Double.POSITIVE_INFINITY;
                record[cell] = result;
            }
        }
    }
}

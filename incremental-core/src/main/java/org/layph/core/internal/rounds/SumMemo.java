package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;

/**
 * The memoization-vertex policy, which remembers only the sum and revises it by cancellation and compensation messages.
 *
 * <p>Each component is held as two doubles, the rounded sum and its rounding error. Together they are the exact sum of
 * the messages, so cancelling a message leaves no error, however long the stream. Where two doubles are not enough,
 * because messages are infinite or some fifteen orders of magnitude apart, the record is marked and is summed afresh
 * from the receiver's edges whenever it changes.
 *
 * <p>A record is the number of messages, negated if the record is marked, and then the two doubles of each component.
 */
final class SumMemo implements Memo {
    private final MessageKernel kernel;
    private final int header;

    SumMemo(MessageKernel kernel, int header) {
        this.kernel = kernel;
        this.header = header;
    }

    @Override
    public double @Nullable [] build(MessageRequests requests) {
        Messages messages = kernel.generate(requests, MessageRequests.NEW);
        if (messages.count() == 0) {
            return null;
        }
        double[] record = new double[header + 1 + 2 * messages.width()];
        if (!add(record, messages, 1)) {
            record[header] = -record[header];
        }
        return record;
    }

    @Override
    public double @Nullable [] revise(double[] record, MessageRequests requests) {
        double[] revised = record.clone();
        if (record[header] > 0
                && add(revised, kernel.generate(requests, MessageRequests.OLD), -1)
                && add(revised, kernel.generate(requests, MessageRequests.NEW), 1)) {
            return revised[header] == 0 ? null : revised;
        }
        requests.openAll(requests.receiver());
        return build(requests);
    }

    @Override
    public int count(double[] record) {
        return (int) Math.abs(record[header]);
    }

    @Override
    public double[] aggregate(double[] record, int receiver) {
        double[] sums = new double[width(record)];
        for (int i = 0; i < sums.length; i++) {
            double sum = record[header + 1 + 2 * i];
            sums[i] = Double.isFinite(sum) ? sum + record[header + 2 + 2 * i] : sum;
        }
        return sums;
    }

    private int width(double[] record) {
        return (record.length - header - 1) / 2;
    }

    /** Adds the messages, times the sign, to the record, and returns whether the record is still exact. */
    private boolean add(double[] record, Messages messages, int sign) {
        int width = width(record);
        if (messages.count() > 0 && messages.width() != width) {
            return false;
        }
        double[] packed = messages.packed();
        int end = messages.count() * (width + 1);
        double lost = 0;
        for (int i = 0; i < width; i++) {
            double sum = record[header + 1 + 2 * i];
            double remainder = record[header + 2 + 2 * i];
            for (int at = 1 + i; at < end; at += width + 1) {
                double term = sign * packed[at];
                double error = roundingError(sum, term);
                lost += Math.abs(roundingError(remainder, error));
                sum += term;
                remainder += error;
            }
            // Moving the remainder into the sum keeps the remainder small enough to hold later errors exactly.
            boolean finite = Double.isFinite(sum);
            record[header + 1 + 2 * i] = finite ? sum + remainder : sum;
            record[header + 2 + 2 * i] = finite ? roundingError(sum, remainder) : 0;
        }
        record[header] += sign * messages.count();
        return lost == 0;
    }

    /** Returns the exact rounding error of first + second (Knuth's two-sum), or NaN if the sum is not finite. */
    static double roundingError(double first, double second) {
        double sum = first + second;
        double secondPart = sum - first;
        return (first - (sum - secondPart)) + (second - secondPart);
    }
}

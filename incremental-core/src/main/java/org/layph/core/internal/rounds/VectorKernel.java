package org.layph.core.internal.rounds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.KernelCopies;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;

/** The per-message loops of a {@link RoundProgram}. This class must follow the rules of {@link KernelCopies}. */
final class VectorKernel implements MessageKernel {
    private final RoundProgram program;
    private final RoundContext context;
    private final Degrees degrees;
    private final RoundValues roundValues;
    private final boolean wholeList;

    VectorKernel(RoundProgram program, RoundContext context, Degrees degrees, RoundValues roundValues) {
        this.program = program;
        this.context = context;
        this.degrees = degrees;
        this.roundValues = roundValues;
        this.wholeList = needsWholeList(program);
    }

    /** Whether the program overrides {@link RoundProgram#aggregateAll}. */
    static boolean needsWholeList(RoundProgram program) {
        try {
            Class<?> owner = program.getClass()
                    .getMethod("aggregateAll", int.class, List.class)
                    .getDeclaringClass();
            return owner != RoundProgram.class;
        } catch (NoSuchMethodException impossible) {
            throw new IllegalStateException("every round program has aggregateAll", impossible);
        }
    }

    @Override
    public Messages generate(MessageRequests requests, byte side) {
        Messages messages = requests.messages();
        messages.clear();
        boolean old = side == MessageRequests.OLD;
        int receiver = requests.receiver();
        for (int edge = 0; edge < requests.size(); edge++) {
            if (!requests.isOn(edge, side)) {
                continue;
            }
            int sender = requests.sender(edge);
            double[] value = requireNonNull(old ? roundValues.valueBeforeBatch(sender) : roundValues.value(sender));
            double[] message = program.generate(
                    roundValues.round(),
                    requests.lend(value),
                    degrees.edge(sender, receiver, requests.weight(edge), old));
            context.checked(message, "generate", sender);
            if (messages.count() > 0 && message.length != messages.width()) {
                throw mixedLengths(messages.width(), message.length, receiver);
            }
            messages.add(sender, message);
        }
        requests.countGenerated(messages.count());
        return messages;
    }

    @Override
    public boolean sendsInEveryRound() {
        return true;
    }

    @Override
    public double[] fold(double[] packed, int from, int count, int width, int receiver) {
        int end = from + count * (width + 1);
        if (wholeList) {
            List<double[]> messages = new ArrayList<>(count);
            for (int at = from + 1; at < end; at += width + 1) {
                messages.add(Arrays.copyOfRange(packed, at, at + width));
            }
            return context.checked(program.aggregateAll(roundValues.round(), messages), "aggregateAll", receiver)
                    .clone();
        }
        double[] result = Arrays.copyOfRange(packed, from + 1, from + 1 + width);
        for (int at = from + width + 2; at < end; at += width + 1) {
            for (int i = 0; i < width; i++) {
                result[i] = program.aggregate(result[i], packed[at + i]);
            }
        }
        return result;
    }

    private ProgramException mixedLengths(int first, int second, int receiver) {
        return context.faultAt(
                receiver,
                "must give all messages of round " + roundValues.round() + " one length, but messages of lengths "
                        + first + " and " + second + " met");
    }
}

package org.layph.core.internal.rounds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.KernelCopies;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;

/** The per-message loops of a {@link RoundProgram}. It keeps to the rules of {@link KernelCopies}. */
final class VectorKernel implements MessageKernel {
    private final RoundProgram program;
    private final Setting setting;
    private final Degrees degrees;
    private final Stage stage;
    private final boolean wholeList;

    VectorKernel(RoundProgram program, Setting setting, Degrees degrees, Stage stage) {
        this.program = program;
        this.setting = setting;
        this.degrees = degrees;
        this.stage = stage;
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
    public Messages generate(Mailbox mailbox, byte side) {
        Messages messages = mailbox.messages();
        messages.clear();
        boolean old = side == Mailbox.OLD;
        int receiver = mailbox.receiver();
        for (int edge = 0; edge < mailbox.size(); edge++) {
            if (!mailbox.isOn(edge, side)) {
                continue;
            }
            int sender = mailbox.sender(edge);
            double[] value = requireNonNull(old ? stage.valueBeforeBatch(sender) : stage.value(sender));
            double[] message = program.generate(
                    stage.round(), mailbox.lend(value), degrees.edge(sender, receiver, mailbox.weight(edge), old));
            setting.checked(message, "generate", sender);
            if (messages.count() > 0 && message.length != messages.width()) {
                throw mixedLengths(messages.width(), message.length, receiver);
            }
            messages.add(sender, message);
        }
        mailbox.countGenerated(messages.count());
        return messages;
    }

    @Override
    public double[] fold(double[] packed, int from, int count, int width, int receiver) {
        int end = from + count * (width + 1);
        if (wholeList) {
            List<double[]> messages = new ArrayList<>(count);
            for (int at = from + 1; at < end; at += width + 1) {
                messages.add(Arrays.copyOfRange(packed, at, at + width));
            }
            return setting.checked(program.aggregateAll(stage.round(), messages), "aggregateAll", receiver)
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
        return setting.faultAt(
                receiver,
                "must give all messages of round " + stage.round() + " one length, but messages of lengths " + first
                        + " and " + second + " met");
    }
}

package org.layph.core.internal.rounds;

import org.layph.core.internal.run.KernelCopies;
import org.layph.program.VertexProgram;

/** The per-message loops of a {@link VertexProgram}. It keeps to the rules of {@link KernelCopies}. */
final class ScalarKernel implements MessageKernel {
    private final VertexProgram program;
    private final Setting setting;
    private final Degrees degrees;
    private final Wave wave;
    private final double noMessage;

    ScalarKernel(VertexProgram program, Setting setting, Degrees degrees, Wave wave) {
        this.program = program;
        this.setting = setting;
        this.degrees = degrees;
        this.wave = wave;
        this.noMessage = program.noMessage();
    }

    /** Whether a message stands for none: the declared one or, without that, an infinity that the aggregate ignores. */
    static boolean isNone(VertexProgram program, double declared, double message) {
        if (!Double.isNaN(declared)) {
            return message == declared;
        }
        return Double.isInfinite(message) && program.aggregate(message, 1) == 1 && program.aggregate(1, message) == 1;
    }

    @Override
    public Messages generate(Mailbox mailbox, byte side) {
        Messages messages = mailbox.messages();
        messages.clear();
        boolean old = side == Mailbox.OLD;
        int generated = 0;
        for (int edge = 0; edge < mailbox.size(); edge++) {
            int sender = mailbox.sender(edge);
            double aggregate = mailbox.isOn(edge, side) ? wave.cell(sender, old, Entries.SENT) : Double.NaN;
            if (!Double.isNaN(aggregate)) {
                double message = program.generate(
                        wave.cell(sender, old, Entries.VALUE),
                        aggregate,
                        degrees.edge(sender, mailbox.receiver(), mailbox.weight(edge), old));
                generated++;
                if (!isNone(program, noMessage, setting.checked(message, "generate", sender))) {
                    messages.add(sender, message);
                }
            }
        }
        mailbox.countGenerated(generated);
        return messages;
    }

    @Override
    public double[] fold(double[] packed, int from, int count, int width, int receiver) {
        double result = packed[from + 1];
        for (int i = 1; i < count; i++) {
            result = program.aggregate(result, packed[from + 2 * i + 1]);
        }
        return new double[] {result};
    }
}

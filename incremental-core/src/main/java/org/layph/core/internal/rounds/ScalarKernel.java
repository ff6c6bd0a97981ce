package org.layph.core.internal.rounds;

import org.layph.core.internal.plan.NoMessage;
import org.layph.core.internal.run.KernelCopies;
import org.layph.program.VertexProgram;

/** The per-message loops of a {@link VertexProgram}. This class must follow the rules of {@link KernelCopies}. */
final class ScalarKernel implements MessageKernel {
    private final VertexProgram program;
    private final RoundContext context;
    private final Degrees degrees;
    private final RoundSenders roundSenders;
    private final double noMessage;

    ScalarKernel(VertexProgram program, RoundContext context, Degrees degrees, RoundSenders roundSenders) {
        this.program = program;
        this.context = context;
        this.degrees = degrees;
        this.roundSenders = roundSenders;
        this.noMessage = program.noMessage();
    }

    @Override
    public Messages generate(MessageRequests requests, byte side) {
        Messages messages = requests.messages();
        messages.clear();
        boolean old = side == MessageRequests.OLD;
        int generated = 0;
        for (int edge = 0; edge < requests.size(); edge++) {
            int sender = requests.sender(edge);
            double aggregate = requests.isOn(edge, side) ? roundSenders.cell(sender, old, Entries.SENT) : Double.NaN;
            if (!Double.isNaN(aggregate)) {
                double message = program.generate(
                        roundSenders.cell(sender, old, Entries.VALUE),
                        aggregate,
                        degrees.edge(sender, requests.receiver(), requests.weight(edge), old));
                generated++;
                if (!NoMessage.is(program, noMessage, context.checked(message, "generate", sender))) {
                    messages.add(sender, message);
                }
            }
        }
        requests.countGenerated(generated);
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

package org.layph.snapshots.internal.paths;

import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.program.VertexProgram;

/** The loop of {@link LaneKernel} that calls the program for every edge. Each kind of program gets its own copy. */
final class LaneLoops extends LaneKernel {
    private final VertexProgram program;
    private final double sign;
    private final Topology vertices;

    LaneLoops(PathProblem problem, double[] worst) {
        super(problem, worst);
        program = problem.program;
        sign = problem.sign;
        vertices = problem.vertices;
    }

    @Override
    double keyAlong(double key, int sender, int receiver, double weight) {
        double message = sign * key + 0.0;
        return PathProblem.noBetterThan(
                key, sign * program.generate(message, message, new EdgeView(vertices, sender, receiver, weight, 1, 0)));
    }

    /** Every edge is tried, so that no branch waits for its receiver, and an edge that improves a message is found. */
    @Override
    void scan(int sender, double key, long lanes, Page page, int start, int from, int to) {
        long[] open = frontier.open;
        int[] receivers = page.neighbours();
        int count = buffered;
        for (int slot = from; slot < to; slot++) {
            int receiver = receivers[slot];
            double offered = keyAlong(key, sender, receiver, page.weight(sender, start, slot));
            long better = offered < sign * worst[receiver] ? -1 : 0;
            long reached = lanes & open[receiver] & better;
            bufferedVertices[count] = receiver;
            bufferedKeys[count] = offered;
            bufferedLanes[count] = reached;
            count += Frontier.oneUnlessZero(reached);
        }
        buffered = count;
    }
}

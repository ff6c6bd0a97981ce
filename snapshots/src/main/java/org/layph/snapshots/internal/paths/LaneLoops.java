package org.layph.snapshots.internal.paths;

import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Topology;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** The loops of {@link LaneKernel} that touch every edge. Copied for each kind of program. */
final class LaneLoops extends LaneKernel {
    private final VertexProgram program;
    private final double sign;
    private final Topology vertices;
    /** A user's program is asked about closed lanes too, since only that shows an edge that would have opened them. */
    private final boolean mayImprove;

    LaneLoops(PathProblem problem, Bounds bounds) {
        super(problem, bounds);
        program = problem.program;
        sign = problem.sign;
        vertices = problem.graph.roster().all().view(false);
        mayImprove = !program.getClass().getPackage().equals(BuiltIn.class.getPackage());
    }

    @Override
    double keyAlong(double key, int sender, int receiver, double weight) {
        double message = sign * key;
        double result =
                sign * program.generate(message, message, new EdgeView(vertices, sender, receiver, weight, 1, 0));
        if (Double.isNaN(result)) {
            throw new ProgramException("it generates NaN");
        }
        return result;
    }

    @Override
    void propagate() {
        int[] next = new int[1];
        double[] nextKey = new double[1];
        while (queue.pop(next, nextKey) > 0) {
            int sender = next[0];
            double key = nextKey[0];
            if (cells[CELL * sender + LANES] != 0 && Double.longBitsToDouble(cells[CELL * sender + KEY]) == key) {
                send(sender, key, settle(sender, key));
            }
        }
    }

    private void send(int sender, double key, long lanes) {
        for (Adjacency lists : problem.common) {
            int[] receivers = lists.neighbours(sender);
            double[] weights = lists.weights(sender);
            int start = lists.start(sender);
            int end = start + lists.size(sender);
            for (int i = start; i < end; i++) {
                long reached = lanes & open[receivers[i]];
                if (reached != 0 || mayImprove) {
                    relax(sender, key, receivers[i], weights == null ? 1 : weights[i], reached);
                }
            }
            activations += end - start;
        }
        Arcs arcs = problem.arcs;
        for (int arc = arcs.starts[sender]; arc < arcs.starts[sender + 1]; arc++) {
            long held = lanes & arcLanes[arc];
            if (held != 0) {
                relax(sender, key, arcs.receivers[arc], arcs.weights[arc], held & open[arcs.receivers[arc]]);
                activations++;
            }
        }
    }

    private void relax(int sender, double key, int receiver, double weight, long lanes) {
        double offered = keyAlong(key, sender, receiver, weight);
        if (offered < key) {
            metImprovingEdge = true;
        } else if (lanes != 0) {
            offer(receiver, offered, lanes);
        }
    }
}

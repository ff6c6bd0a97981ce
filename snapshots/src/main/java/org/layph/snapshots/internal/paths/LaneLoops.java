package org.layph.snapshots.internal.paths;

import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Page;
import org.layph.core.internal.store.Topology;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** The loops of {@link LaneKernel} that touch every edge. Each kind of program gets its own copy of this class. */
final class LaneLoops extends LaneKernel {
    private static final int FETCHED_TOGETHER = 32;

    private final VertexProgram program;
    private final double sign;
    private final Topology vertices;
    /** Whether generate is called for closed lanes too, to detect a user's edge that improves a message. */
    private final boolean mayImprove;

    LaneLoops(PathProblem problem, Workers workers) {
        super(problem, workers);
        program = problem.program;
        sign = problem.sign;
        vertices = problem.graph.allVertices().all().view(false);
        mayImprove = !Traits.isBuiltIn(program);
    }

    @Override
    double keyAlong(double key, int sender, int receiver, double weight) {
        double message = sign * key + 0.0;
        double result =
                sign * program.generate(message, message, new EdgeView(vertices, sender, receiver, weight, 1, 0));
        if (!(result >= key)) {
            throw Double.isNaN(result) ? new ProgramException("it generates NaN") : new ImprovingEdgeException();
        }
        return result;
    }

    @Override
    void send(double key) {
        for (Adjacency lists : problem.common) {
            for (int from = 0; from < frontier.size; from += FETCHED_TOGETHER) {
                int to = Math.min(frontier.size, from + FETCHED_TOGETHER);
                long read = 0;
                for (int i = from; i < to; i++) {
                    read += lists.fetch(frontier.vertices[i]);
                }
                fetched = read;
                for (int i = from; i < to; i++) {
                    send(lists, frontier.vertices[i], key, frontier.lanes[i]);
                }
            }
        }
        for (int i = 0; i < frontier.size; i++) {
            sendAlongArcs(frontier.vertices[i], key, frontier.lanes[i]);
        }
    }

    private void send(Adjacency lists, int sender, double key, long lanes) {
        long[] open = frontier.open;
        int[] receivers = lists.neighbours(sender);
        Page page = lists.page(sender);
        int start = lists.start(sender);
        int end = start + lists.size(sender);
        for (int i = start; i < end; i++) {
            long reached = lanes & open[receivers[i]];
            if (reached != 0 || mayImprove) {
                double offered = keyAlong(key, sender, receivers[i], page.weight(sender, start, i));
                note(receivers[i], offered, reached);
            }
        }
        activations += end - start;
    }

    private void sendAlongArcs(int sender, double key, long lanes) {
        Arcs arcs = problem.arcs;
        for (int arc = arcs.first(sender); arcs.isFrom(arc, sender); arc++) {
            long held = lanes & arcLanes[arc];
            if (held != 0) {
                note(arcs.receivers[arc], keyAlong(key, sender, arcs.receivers[arc], arcs.weights[arc]), held);
            }
            activations++;
        }
    }
}

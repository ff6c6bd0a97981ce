package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.program.ProgramException;

/**
 * Bounds on how a sum program scales messages, over every edge that the graph has had since {@link #inspectAll}. The
 * error budget uses these bounds to turn pending messages into a bound on the error.
 */
public final class TransferBound {
    private final GraphView view;
    private final SumKernel kernel;
    private final boolean alikeOnAllEdges;
    private double largestShare;
    private boolean nonNegative = true;

    /** The kernel must belong to the same program and view. It is used only to generate messages. */
    public TransferBound(GraphView view, SumKernel kernel, Traits.Reads reads) {
        this.view = view;
        this.kernel = kernel;
        alikeOnAllEdges = !reads.weight() && !reads.ends();
    }

    /** The largest absolute total that any vertex sends on its edges for each unit that it receives. */
    public double largestShare() {
        return largestShare;
    }

    /** Whether every edge keeps the sign of a message. */
    public boolean isNonNegative() {
        return nonNegative;
    }

    /** Widens the bounds to cover senders whose edges are not in this view. */
    public void include(double share, boolean keepsSigns) {
        largestShare = Math.max(largestShare, share);
        nonNegative &= keepsSigns;
    }

    public void inspectAll() {
        largestShare = 0;
        nonNegative = true;
        for (int sender = 0; sender < view.limit(); sender++) {
            inspect(sender);
        }
    }

    public void inspect(int sender) {
        int degree = view.outDegree(sender);
        double share = 0;
        if (alikeOnAllEdges) {
            share = degree == 0 ? 0 : degree * magnitude(sender, sender, 1, degree);
        } else {
            for (Adjacency lists : view.forward()) {
                for (int position = 0; position < lists.size(sender); position++) {
                    share += magnitude(
                            sender, lists.neighbour(sender, position), lists.weight(sender, position), degree);
                }
            }
        }
        largestShare = Math.max(largestShare, share);
    }

    private double magnitude(int sender, int receiver, double weight, int degree) {
        double coefficient = kernel.along(1, sender, receiver, weight, degree, view.outWeight(sender));
        if (!Double.isFinite(coefficient)) {
            throw new ProgramException("it generates " + coefficient + " on an edge from vertex "
                    + view.vertex(sender).id());
        }
        nonNegative &= coefficient >= 0;
        return Math.abs(coefficient);
    }
}

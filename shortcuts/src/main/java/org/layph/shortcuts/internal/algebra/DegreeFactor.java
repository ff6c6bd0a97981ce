package org.layph.shortcuts.internal.algebra;

import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.Topology;
import org.layph.program.VertexProgram;

/** The factor by which a sender's degree and out-weight scale its messages, in a sum whose generate reads them. */
public final class DegreeFactor {
    private DegreeFactor() {}

    /**
     * Computes the factor. The topology supplies only the vertex's identity, so it need not hold the vertex's edges.
     */
    public static double of(VertexProgram program, Topology names, int vertex, int degree, double outWeight) {
        double plain = program.generate(1, 1, new EdgeView(names, vertex, vertex, 1, 1, 1));
        if (degree == 0 || plain == 0) {
            return 0;
        }
        double factor = program.generate(1, 1, new EdgeView(names, vertex, vertex, 1, degree, outWeight)) / plain;
        if (!Double.isFinite(factor)) {
            throw UnfitException.forLayers(
                    "the degree of vertex " + names.vertex(vertex).id() + " scales its messages by " + factor);
        }
        return factor;
    }
}

package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.GraphView;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.algebra.DegreeFactor;

/** Derives weights by calling the program's own generate. The class is copied for each kind of program. */
final class ProgramWeights implements EdgeWeights {
    private final VertexProgram program;
    private final Traits.Reads reads;
    private final Algebra algebra;
    private final GraphView view;

    ProgramWeights(VertexProgram program, Traits.Reads reads, Algebra algebra, GraphView view) {
        this.program = program;
        this.reads = reads;
        this.algebra = algebra;
        this.view = view;
    }

    @Override
    public double of(int sender, int receiver, double weight) {
        double result =
                program.generate(algebra.unit(), algebra.unit(), new EdgeView(view, sender, receiver, weight, 1, 1));
        if (!algebra.admitsWeight(result)) {
            throw UnfitException.forLayers(
                    "an edge of weight " + weight + " turns the unit message " + algebra.unit() + " into " + result);
        }
        return result;
    }

    @Override
    public boolean isUniform(boolean weighted) {
        return !reads.ends() && !(weighted && reads.weight());
    }

    @Override
    public double senderFactor(int vertex) {
        return reads.degree()
                ? DegreeFactor.of(program, view, vertex, view.outDegree(vertex), view.outWeight(vertex))
                : 1;
    }
}

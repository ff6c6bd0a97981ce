package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexView;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/**
 * A program's initial messages, checked against the kernels' assumptions. Each kind of program gets its own copy of
 * this class.
 */
final class ProgramSeeds implements GraphSeeds {
    private final VertexProgram program;
    private final GraphStore graph;
    private final double none;

    ProgramSeeds(VertexProgram program, Aggregate aggregate, GraphStore graph) {
        this.program = program;
        this.graph = graph;
        if (aggregate == Aggregate.SUM) {
            none = 0;
        } else if (Double.isNaN(program.noMessage())) {
            none = aggregate == Aggregate.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        } else {
            none = program.noMessage();
        }
    }

    @Override
    public double of(int vertex) {
        if (!graph.isAlive(vertex)) {
            return none;
        }
        double message = program.initialMessage(new VertexView(graph, vertex));
        double value = program.initialValue(new VertexView(graph, vertex));
        if (message != none || value != none) {
            check(vertex, value, message);
        }
        return message;
    }

    private void check(int vertex, double value, double message) {
        if (Double.isNaN(message) || Double.isNaN(value)) {
            throw new ProgramException("it starts vertex " + graph.table().id(vertex) + " with NaN");
        }
        if (program.update(value, message) != message || program.update(none, message) != message) {
            throw UnfitException.forStart(graph.table().id(vertex));
        }
    }

    @Override
    public boolean fill(int[] vertices, int count, double[] into) {
        boolean any = false;
        for (int i = 0; i < count; i++) {
            into[i] = vertices[i] < 0 ? none : of(vertices[i]);
            any |= into[i] != none;
        }
        return any;
    }

    @Override
    public double none() {
        return none;
    }

    @Override
    public int nextSeeded(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            if (of(vertex) != none) {
                return vertex;
            }
        }
        return to;
    }
}

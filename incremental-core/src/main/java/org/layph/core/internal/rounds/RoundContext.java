package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.ProgramException;

/** What all parts of one computation share, and the errors that they can end in. */
record RoundContext(String name, boolean valuesAreLabels, GraphView view, Workers workers, Limits limits) {
    GraphStore graph() {
        return view.graph();
    }

    ProgramException fault(String problem) {
        return new ProgramException(name + " " + problem);
    }

    ProgramException faultAt(int vertex, String problem) {
        return fault(problem + " at vertex " + graph().table().id(vertex));
    }

    /** Returns what a method of the program has returned, unless that is no vector of numbers. */
    double[] checked(double @Nullable [] vector, String method, int vertex) {
        if (vector == null || vector.length == 0) {
            throw faultAt(vertex, "gave " + (vector == null ? "null" : "an empty array") + " from " + method);
        }
        for (double component : vector) {
            checked(component, method, vertex);
        }
        return vector;
    }

    double checked(double number, String method, int vertex) {
        if (Double.isNaN(number)) {
            throw faultAt(vertex, "gave NaN from " + method);
        }
        return number;
    }
}

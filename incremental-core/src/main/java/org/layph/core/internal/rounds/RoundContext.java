package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.ProgramException;

/** The settings that all classes of one computation share, and factories for its errors. */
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

    /** Returns a vector that the program produced, or throws if the vector is null, is empty or contains NaN. */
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

package org.layph.snapshots.internal.paths;

import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.snapshots.internal.versions.ArcList;

/** Runs the flat kernel on a graph that only gains edges, so that no trimming is needed. */
record Additions(PathProblem problem, GrowingGraph graph, PathKernel kernel) {
    /** Starts from the intersection, and computes its values. */
    static Additions toIntersection(PathProblem problem) {
        GrowingGraph graph = problem.growFrom(problem.intersection());
        return to(problem, graph, problem.values(problem.onIntersection(graph)));
    }

    /** Starts from values that none of the graph's edges can improve. */
    static Additions to(PathProblem problem, GrowingGraph graph, double[] values) {
        PathKernel kernel = problem.kernel(graph);
        kernel.begin();
        for (int vertex = 0; vertex < values.length; vertex++) {
            kernel.assume(vertex, values[vertex]);
        }
        return new Additions(problem, graph, kernel);
    }

    /** Adds arcs and seeds, and updates the values. The kernel's log then holds the old values. */
    void add(Varying added) {
        Cancellation.check();
        ArcList arcs = problem.arcs;
        EdgeChanges changes = new EdgeChanges();
        for (int i = 0; i < added.arcs().size(); i++) {
            int arc = added.arcs().getInt(i);
            graph.add(arcs.senders()[arc], arcs.receivers()[arc], arcs.weights()[arc]);
            changes.add(arcs.senders()[arc], arcs.receivers()[arc], EdgeChanges.NO_EDGE, arcs.weights()[arc]);
        }
        kernel.begin();
        kernel.edgesChanged(changes);
        for (int i = 0; i < added.vertices().size(); i++) {
            int vertex = added.vertices().getInt(i);
            if (problem.sign * problem.seeds.of(vertex) < problem.sign * kernel.value(vertex)) {
                kernel.seedChanged(vertex);
            }
        }
        kernel.settle();
        problem.count(kernel.effort().activations());
    }

    /** Removes the arcs of the last addition from the graph. The caller must restore the values. */
    void takeBack(Varying added) {
        for (int i = 0; i < added.arcs().size(); i++) {
            graph.removeLast(problem.arcs.senders()[added.arcs().getInt(i)]);
        }
    }
}

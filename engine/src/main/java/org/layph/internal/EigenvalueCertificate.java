package org.layph.internal;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/**
 * A positive vector x with Ax &lt;= limit * x, which proves that no eigenvalue of the graph exceeds the limit.
 *
 * <p>A removed edge cannot break the inequality. An added edge can break it only at its receiver, whose component is
 * then raised, which may raise others in turn. A component is raised until Ax = aim * x, and the room between aim and
 * limit absorbs most later edges. The raising ends if the largest eigenvalue is below the aim.
 */
final class EigenvalueCertificate {
    /** Far enough from overflow for any sum over a vertex's edges. */
    private static final double LARGEST_COMPONENT = 1e290;

    private final GraphView view;
    private final double aim;
    private final double limit;
    private double[] vector;

    /** For each vertex, at least its component of Ax. Removed edges count until the vertex is next checked. */
    private double[] loads;

    private IndexSet doubtful = new IndexSet();
    private IndexSet checking = new IndexSet();

    /** Takes over a positive vector, of which nothing is proved until {@link #repair} succeeds. */
    EigenvalueCertificate(GraphView view, double[] vector, double aim, double limit) {
        this.view = view;
        this.vector = vector;
        this.aim = aim;
        this.limit = limit;
        loads = new double[vector.length];
        for (int vertex = 0; vertex < vector.length; vertex++) {
            addLoad(vertex, EigenvalueBound.incoming(view.backward()[0], vector, vertex));
        }
    }

    /** Notes the edges that the last batch added. */
    void follow() {
        vector = Growth.ensure(vector, view.limit(), 1);
        loads = Growth.ensure(loads, view.limit(), 0);
        EdgeChanges changes = view.changes();
        for (int change = 0; change < changes.size(); change++) {
            if (changes.existsNow(change)) {
                addLoad(changes.receiver(change), vector[changes.sender(change)]);
            }
        }
    }

    /**
     * Raises components until the inequality holds, and returns true. It gives up, and is then of no further use, once
     * it has worked as long as an {@link EigenvalueBound} takes.
     */
    boolean repair() {
        long steps = EigenvalueBound.ROUNDS * (view.arcs() + view.limit());
        while (!doubtful.isEmpty()) {
            IndexSet round = doubtful;
            doubtful = checking;
            checking = round;
            for (int i = 0; i < round.size(); i++) {
                steps -= check(round.get(i));
                if (steps < 0 || vector[round.get(i)] > LARGEST_COMPONENT) {
                    return false;
                }
            }
            round.clear();
        }
        return true;
    }

    /** Raises one component if it has too little room, and returns the number of steps taken. */
    private long check(int vertex) {
        Adjacency in = view.backward()[0];
        Adjacency out = view.forward()[0];
        loads[vertex] = EigenvalueBound.incoming(in, vector, vertex);
        double rise = loads[vertex] / aim - vector[vertex];
        if (rise <= 0) {
            return 1L + in.size(vertex);
        }
        vector[vertex] += rise;
        for (int i = 0; i < out.size(vertex); i++) {
            addLoad(out.neighbour(vertex, i), rise);
        }
        return 1L + in.size(vertex) + out.size(vertex);
    }

    private void addLoad(int vertex, double load) {
        loads[vertex] += load;
        if (loads[vertex] > limit * vector[vertex]) {
            doubtful.add(vertex);
        }
    }

    long bytes() {
        return 16L * vector.length;
    }
}

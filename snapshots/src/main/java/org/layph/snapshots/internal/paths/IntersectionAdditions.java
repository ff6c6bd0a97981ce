package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.IndexSet;
import org.layph.snapshots.internal.history.ChangeLog;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.versions.Lifetimes;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/**
 * Reaches each snapshot from the intersection by additions alone, as in "CommonGraph: Graph Analytics on Evolving
 * Data".
 *
 * <p>A direct hop adds everything that a snapshot has beyond the intersection. Work sharing halves the range of
 * snapshots recursively, and adds the edges common to a half only once. Saved values are restored on the way back.
 */
public final class IntersectionAdditions {
    private final PathProblem problem;
    private final Additions additions;
    private final Varying all;
    private final ChangeLog log;
    /** The vertices whose value may differ from that in the snapshot reached last. */
    private final IndexSet touched = new IndexSet();

    private IntersectionAdditions(Additions additions, Varying all) {
        this.additions = additions;
        this.all = all;
        problem = additions.problem();
        log = new ChangeLog(problem.values(additions.kernel()));
    }

    /** Computes the intersection's values, and prepares to reach the snapshots on the whole graph. */
    public static IntersectionAdditions onCommonGraph(PathProblem problem) {
        return new IntersectionAdditions(Additions.toIntersection(problem), Varying.all(problem));
    }

    /**
     * Prepares to reach the snapshots on the reduced graph. The message on a common edge from a proved vertex never
     * changes, so only the lists of unproved vertices are read.
     */
    public static IntersectionAdditions onReducedGraph(PathProblem problem, Bounds bounds) {
        int[] room = new int[problem.graph.limit()];
        boolean weighted = false;
        Adjacency[] intersection = problem.intersection();
        for (Adjacency lists : intersection) {
            weighted |= lists.isWeighted();
            for (int vertex : bounds.unproved) {
                room[vertex] += lists.size(vertex);
            }
        }
        Adjacency reduced = Adjacency.withRoom(room, room.length, weighted, Adjacency.PAGE_SIZE);
        for (Adjacency lists : intersection) {
            for (int vertex : bounds.unproved) {
                for (int i = 0; i < lists.size(vertex); i++) {
                    if (bounds.isUnproved(lists.neighbour(vertex, i))) {
                        reduced.append(vertex, lists.neighbour(vertex, i), lists.weight(vertex, i));
                    }
                }
            }
        }
        return new IntersectionAdditions(
                Additions.to(problem, problem.growFrom(new Adjacency[] {reduced}), bounds.worst),
                Varying.all(problem)
                        .filter(arc -> bounds.isUnproved(problem.arcs.receivers()[arc]), bounds::isUnproved));
    }

    public Histories direct() {
        for (int snapshot = 0; snapshot < problem.graph.snapshots(); snapshot++) {
            visit(snapshot, snapshot + 1, all);
        }
        return log.finish();
    }

    public Histories sharingWork() {
        visit(0, problem.graph.snapshots(), all);
        return log.finish();
    }

    /**
     * Logs the values of a range of snapshots, and leaves the graph as it was. {@code missing} must include every arc
     * and vertex that is in a snapshot of the range but not yet in the graph.
     */
    private void visit(int from, int to, Varying missing) {
        Lifetimes edges = problem.graph.edges().lifetimes();
        VertexLifetimes allVertices = problem.graph.allVertices();
        int[] edgeOf = problem.arcs.edges();
        PathKernel kernel = additions.kernel();

        Varying shared = missing.filter(
                arc -> edges.covers(edgeOf[arc], from, to), vertex -> allVertices.covers(vertex, from, to));
        additions.add(shared);
        IntArrayList improved = new IntArrayList(kernel.log().size());
        DoubleArrayList oldValues = new DoubleArrayList(kernel.log().size());
        kernel.forEachOldValue((vertex, oldValue) -> {
            improved.add(vertex);
            oldValues.add(oldValue);
            touched.add(vertex);
        });

        if (to - from == 1) {
            touched.forEach(vertex -> log.report(vertex, from, kernel.value(vertex)));
            touched.clear();
        } else {
            Varying rest = missing.filter(
                    arc -> edges.meets(edgeOf[arc], from, to) && !edges.covers(edgeOf[arc], from, to),
                    vertex -> allVertices.meets(vertex, from, to) && !allVertices.covers(vertex, from, to));
            int middle = (from + to) >>> 1;
            visit(from, middle, rest);
            visit(middle, to, rest);
        }

        additions.takeBack(shared);
        for (int i = 0; i < improved.size(); i++) {
            kernel.assume(improved.getInt(i), oldValues.getDouble(i));
            touched.add(improved.getInt(i));
        }
    }
}

package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.snapshots.internal.versions.Roster;
import org.layph.snapshots.internal.versions.VersionedGraph;

/**
 * The vertices that provably never change, after "Analysis of Stable Vertex Values".
 *
 * <p>More edges can only make a value better. So each snapshot's value lies between the worst, on the intersection of
 * all snapshots, and the best, on their union; where the two agree, that is the value everywhere. The reduced graph is
 * the other vertices, the unproved, with the edges that lead to them.
 */
public final class Bounds {
    final double[] worst;
    /** Ascending. */
    final int[] unproved;

    private final PathProblem problem;
    private final BitSet isUnproved;

    /**
     * A second thread computes the union beside the intersection. One thread alone goes on from the intersection, which
     * visits only the unproved vertices.
     */
    public Bounds(PathProblem problem, Workers workers) {
        this.problem = problem;
        PathKernel best;
        if (workers.canShare() && problem.arcs.size() > 0) {
            PathKernel[] kernels = new PathKernel[2];
            workers.forEach(
                    kernels.length,
                    problem.graph.commonEdges(),
                    (bound, worker) -> kernels[bound] =
                            bound == 0 ? problem.onIntersection(problem.growFrom(problem.common)) : onUnion(problem));
            worst = problem.values(kernels[0]);
            best = kernels[1];
        } else {
            Additions additions = Additions.toIntersection(problem);
            worst = problem.values(additions.kernel());
            additions.add(Varying.all(problem));
            best = additions.kernel();
        }
        isUnproved = new BitSet(worst.length);
        IntArrayList found = new IntArrayList();
        for (int vertex = 0; vertex < worst.length; vertex++) {
            if (best.value(vertex) != worst[vertex]) {
                isUnproved.set(vertex);
                found.add(vertex);
            }
        }
        unproved = found.toIntArray();
    }

    private static PathKernel onUnion(PathProblem problem) {
        GrowingGraph union = problem.growFrom(problem.common);
        Arcs arcs = problem.arcs;
        for (int arc = 0; arc < arcs.size(); arc++) {
            union.add(arcs.senders[arc], arcs.receivers[arc], arcs.weights[arc]);
        }
        PathKernel kernel = problem.kernel(union);
        kernel.compute();
        problem.count(kernel.effort().activations());
        return kernel;
    }

    boolean isUnproved(int vertex) {
        return isUnproved.get(vertex);
    }

    /** The number of vertices that are in every snapshot and whose bounds agree. */
    public int provedVertices() {
        Roster roster = problem.graph.roster();
        int proved = roster.all().vertexCount() - unproved.length;
        for (int vertex : roster.cameOrWent().toArray()) {
            proved -= isUnproved(vertex) || roster.covers(vertex, 0, problem.graph.snapshots()) ? 0 : 1;
        }
        return proved;
    }

    public int reducedVertices() {
        return unproved.length;
    }

    /** The number of edges of any snapshot that lead to an unproved vertex, once for each such direction. */
    public long reducedEdges() {
        VersionedGraph graph = problem.graph;
        boolean ignoreDirection = problem.program.ignoresDirection();
        long edges = 0;
        for (Adjacency lists : graph.first().view(ignoreDirection).backward()) {
            for (int vertex : unproved) {
                edges += vertex < graph.first().limit() ? lists.size(vertex) : 0;
            }
        }
        for (int arc = 0; arc < problem.arcs.size(); arc++) {
            edges += isUnproved(problem.arcs.receivers[arc]) && !graph.isInFirst(problem.arcs.edges[arc]) ? 1 : 0;
        }
        return edges;
    }
}

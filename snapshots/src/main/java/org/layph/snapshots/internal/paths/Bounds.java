package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import java.util.BitSet;
import org.layph.core.internal.store.Adjacency;
import org.layph.snapshots.internal.Reduction;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.versions.VersionedGraph;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/**
 * Finds the vertices whose values provably never change, as in "Analysis of Stable Vertex Values: Fast Query Evaluation
 * Over An Evolving Graph".
 *
 * <p>More edges can only make a value better. So a vertex's value in any snapshot lies between its worst value, on the
 * intersection of all snapshots, and its best value, on their union. A vertex is <em>proved</em> if the two bounds
 * agree. The reduced graph consists of the unproved vertices and the edges that lead to them.
 */
public final class Bounds {
    final double[] worst;
    /** The vertices whose bounds differ, in ascending order. */
    final int[] unproved;

    private final PathProblem problem;
    private final BitSet differ;

    /** Reads the bounds off a group that had a lane for one, and started from the other.  */
    Bounds(PathProblem problem, LaneGroup group) {
        this.problem = problem;
        worst = group.lastValues();
        differ = new BitSet(worst.length);
        int[] found = new int[worst.length];
        int count = 0;
        for (int vertex = 0; vertex < worst.length; vertex++) {
            if (group.hasSeveralValues(vertex)) {
                differ.set(vertex);
                found[count++] = vertex;
            }
        }
        unproved = Arrays.copyOf(found, count);
    }

    boolean isUnproved(int vertex) {
        return differ.get(vertex);
    }

    public Reduction reduction() {
        return new Reduction(provedVertices(), unproved.length, reducedEdges());
    }

    /** The number of vertices that are in every snapshot and whose bounds agree. */
    private int provedVertices() {
        VertexLifetimes allVertices = problem.graph.allVertices();
        int proved = allVertices.all().vertexCount() - unproved.length;
        for (int vertex : allVertices.cameOrWent().toArray()) {
            proved -= isUnproved(vertex) || allVertices.covers(vertex, 0, problem.graph.snapshots()) ? 0 : 1;
        }
        return proved;
    }

    /** The number of edges of any snapshot that lead to an unproved vertex, once for each such direction. */
    private long reducedEdges() {
        VersionedGraph graph = problem.graph;

        long edges = 0;
        for (Adjacency lists : graph.first().viewOf(problem.program).backward()) {
            for (int vertex : unproved) {
                edges += vertex < graph.first().limit() ? lists.size(vertex) : 0;
            }
        }
        for (int arc = 0; arc < problem.arcs.size(); arc++) {
            edges += isUnproved(problem.arcs.receivers()[arc])
                            && !graph.isInFirst(problem.arcs.edges()[arc])
                    ? 1
                    : 0;
        }
        return edges;
    }
}

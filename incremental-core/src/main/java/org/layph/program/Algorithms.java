package org.layph.program;

import static java.util.Objects.requireNonNull;

import org.layph.core.internal.algorithms.BreadthFirst;
import org.layph.core.internal.algorithms.ConnectedComponents;
import org.layph.core.internal.algorithms.HittingProbability;
import org.layph.core.internal.algorithms.Katz;
import org.layph.core.internal.algorithms.NarrowestPaths;
import org.layph.core.internal.algorithms.PageRank;
import org.layph.core.internal.algorithms.Reachability;
import org.layph.core.internal.algorithms.ShortestPaths;
import org.layph.core.internal.algorithms.Viterbi;
import org.layph.core.internal.algorithms.WidestPaths;
import org.layph.graph.VertexId;

/**
 * The built-in algorithms. A source need not exist: while it does not, nothing is reachable. Equal arguments give equal
 * programs.
 */
public final class Algorithms {
    private static final double DEFAULT_DAMPING = 0.85;

    private Algorithms() {}

    /** The least sum of weights from the source; infinity if unreachable. No weight may be negative. */
    public static VertexProgram shortestPaths(VertexId source) {
        return new ShortestPaths(source);
    }

    /** See {@link #shortestPaths(VertexId)}. */
    public static VertexProgram shortestPaths(long source) {
        return shortestPaths(VertexId.of(source));
    }

    /** The fewest edges from the source; infinity if unreachable. */
    public static VertexProgram breadthFirst(VertexId source) {
        return new BreadthFirst(source);
    }

    /** See {@link #breadthFirst(VertexId)}. */
    public static VertexProgram breadthFirst(long source) {
        return breadthFirst(VertexId.of(source));
    }

    /** The greatest least weight on a path: infinity at the source, 0 if unreachable. No weight may be negative. */
    public static VertexProgram widestPaths(VertexId source) {
        return new WidestPaths(source);
    }

    /** See {@link #widestPaths(VertexId)}. */
    public static VertexProgram widestPaths(long source) {
        return widestPaths(VertexId.of(source));
    }

    /** The least greatest weight on a path: 0 at the source, infinity if unreachable. No weight may be negative. */
    public static VertexProgram narrowestPaths(VertexId source) {
        return new NarrowestPaths(source);
    }

    /** See {@link #narrowestPaths(VertexId)}. */
    public static VertexProgram narrowestPaths(long source) {
        return narrowestPaths(VertexId.of(source));
    }

    /** The greatest product of 1 / weight on a path: 1 at the source, 0 if unreachable. Weights are at least 1. */
    public static VertexProgram viterbi(VertexId source) {
        return new Viterbi(source, false);
    }

    /** See {@link #viterbi(VertexId)}. */
    public static VertexProgram viterbi(long source) {
        return viterbi(VertexId.of(source));
    }

    /** The greatest product of weights on a path: 1 at the source, 0 if unreachable. Weights lie between 0 and 1. */
    public static VertexProgram mostProbablePaths(VertexId source) {
        return new Viterbi(source, true);
    }

    /** See {@link #mostProbablePaths(VertexId)}. */
    public static VertexProgram mostProbablePaths(long source) {
        return mostProbablePaths(VertexId.of(source));
    }

    /** 1 where a path leads from the source, otherwise 0. */
    public static VertexProgram reachability(VertexId source) {
        return new Reachability(source);
    }

    /** See {@link #reachability(VertexId)}. */
    public static VertexProgram reachability(long source) {
        return reachability(VertexId.of(source));
    }

    /** The label of the least id in each vertex's component, with directions ignored. */
    public static VertexProgram connectedComponents() {
        return new ConnectedComponents();
    }

    /** PageRank with damping 0.85 and weights ignored. */
    public static VertexProgram pageRank() {
        return pageRank(DEFAULT_DAMPING, false);
    }

    /**
     * PageRank, summing to 1. A sink's rank is spread over all vertices, as in NetworkX and JGraphT.
     *
     * @param damping at least 0 and below 1
     * @param weighted whether a vertex divides its rank by weight; if its weights sum to zero, it is a sink
     */
    public static VertexProgram pageRank(double damping, boolean weighted) {
        return new PageRank(null, damping, weighted);
    }

    /** Personalized PageRank with damping 0.85 and weights ignored. */
    public static VertexProgram personalizedPageRank(VertexId source) {
        return personalizedPageRank(source, DEFAULT_DAMPING, false);
    }

    /** See {@link #personalizedPageRank(VertexId)}. */
    public static VertexProgram personalizedPageRank(long source) {
        return personalizedPageRank(VertexId.of(source));
    }

    /** As {@link #pageRank(double, boolean)}, but every jump lands on the source. All zero while the source is absent. */
    public static VertexProgram personalizedPageRank(VertexId source, double damping, boolean weighted) {
        return new PageRank(requireNonNull(source), damping, weighted);
    }

    /**
     * Penalized hitting probability: 1 at the source, and elsewhere 0.8 times the sum, over in-edges, of the sender's
     * value times the edge's share of the sender's out-weight.
     */
    public static VertexProgram hittingProbability(VertexId source) {
        return new HittingProbability(source);
    }

    /** See {@link #hittingProbability(VertexId)}. */
    public static VertexProgram hittingProbability(long source) {
        return hittingProbability(VertexId.of(source));
    }

    /**
     * Katz centrality: 1 plus alpha times the sum over in-edges, with weights ignored. The query fails with a
     * {@link ProgramException} on a graph whose largest eigenvalue is 1 / alpha or more.
     */
    public static VertexProgram katz(double alpha) {
        return new Katz(alpha);
    }
}

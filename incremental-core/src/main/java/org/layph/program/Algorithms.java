package org.layph.program;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.graph.VertexId;

/**
 * The built-in algorithms. A source need not exist: while it does not, nothing is reachable. Equal arguments give equal
 * programs, and an argument out of range is an {@link IllegalArgumentException}.
 */
public final class Algorithms {
    private static final double DEFAULT_DAMPING = 0.85;
    private static final double HIGHEST_ALPHA = 0.75;

    private Algorithms() {}

    /** The least sum of weights from the source; infinity if unreachable. No weight may be negative. */
    public static VertexProgram shortestPaths(VertexId source) {
        return new ShortestPaths(requireNonNull(source));
    }

    /** See {@link #shortestPaths(VertexId)}. */
    public static VertexProgram shortestPaths(long source) {
        return shortestPaths(VertexId.of(source));
    }

    /** The fewest edges from the source; infinity if unreachable. */
    public static VertexProgram breadthFirst(VertexId source) {
        return new BreadthFirst(requireNonNull(source));
    }

    /** See {@link #breadthFirst(VertexId)}. */
    public static VertexProgram breadthFirst(long source) {
        return breadthFirst(VertexId.of(source));
    }

    /** The greatest least weight on a path: infinity at the source, 0 if unreachable. No weight may be negative. */
    public static VertexProgram widestPaths(VertexId source) {
        return new WidestPaths(requireNonNull(source));
    }

    /** See {@link #widestPaths(VertexId)}. */
    public static VertexProgram widestPaths(long source) {
        return widestPaths(VertexId.of(source));
    }

    /** The least greatest weight on a path: 0 at the source, infinity if unreachable. No weight may be negative. */
    public static VertexProgram narrowestPaths(VertexId source) {
        return new NarrowestPaths(requireNonNull(source));
    }

    /** See {@link #narrowestPaths(VertexId)}. */
    public static VertexProgram narrowestPaths(long source) {
        return narrowestPaths(VertexId.of(source));
    }

    /** The greatest product of 1 / weight on a path: 1 at the source, 0 if unreachable. Weights are at least 1. */
    public static VertexProgram viterbi(VertexId source) {
        return new Viterbi(requireNonNull(source), false);
    }

    /** See {@link #viterbi(VertexId)}. */
    public static VertexProgram viterbi(long source) {
        return viterbi(VertexId.of(source));
    }

    /** The greatest product of weights on a path: 1 at the source, 0 if unreachable. Weights lie between 0 and 1. */
    public static VertexProgram mostProbablePaths(VertexId source) {
        return new Viterbi(requireNonNull(source), true);
    }

    /** See {@link #mostProbablePaths(VertexId)}. */
    public static VertexProgram mostProbablePaths(long source) {
        return mostProbablePaths(VertexId.of(source));
    }

    /** 1 where a path leads from the source, otherwise 0. */
    public static VertexProgram reachability(VertexId source) {
        return new Reachability(requireNonNull(source));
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

    /** Personalized PageRank on weighted seeds, with damping 0.85 and the weights of edges ignored. */
    public static VertexProgram personalizedPageRank(Map<VertexId, ? extends Number> seeds) {
        return personalizedPageRank(seeds, DEFAULT_DAMPING, false);
    }

    /**
     * As {@link #pageRank(double, boolean)}, but every jump lands on a seed, in proportion to its weight, as with
     * NetworkX's {@code personalization}. A seed counts only while it is in the graph; all values are zero while none is.
     *
     * @param seeds finite weights of at least 0, not all 0; the map is copied
     */
    public static VertexProgram personalizedPageRank(
            Map<VertexId, ? extends Number> seeds, double damping, boolean weighted) {
        return SeededPageRank.of(pageRank(damping, weighted), seeds);
    }

    /**
     * Penalized hitting probability: 1 at the source, and elsewhere 0.8 times the sum, over in-edges, of the sender's
     * value times the edge's share of the sender's out-weight. All zero while the source is absent.
     */
    public static VertexProgram hittingProbability(VertexId source) {
        return new HittingProbability(requireNonNull(source));
    }

    /** See {@link #hittingProbability(VertexId)}. */
    public static VertexProgram hittingProbability(long source) {
        return hittingProbability(VertexId.of(source));
    }

    /**
     * Katz centrality: 1 plus alpha times the sum over in-edges, with weights ignored. The query fails with a
     * {@link ProgramException} on a graph whose largest eigenvalue is 1 / alpha or more.
     *
     * @param alpha finite, and at least 0
     */
    public static VertexProgram katz(double alpha) {
        return new Katz(alpha, false);
    }

    /** Katz centrality with an alpha that is sure to converge on the graph: {@link #katzAtMost} with 0.75. */
    public static VertexProgram katz() {
        return katzAtMost(HIGHEST_ALPHA);
    }

    /**
     * Katz centrality that keeps this alpha for as long as alpha times the graph's largest eigenvalue can be proved to
     * be at most 0.9. Where it cannot, at the start or after a batch, the engine lowers alpha to 0.75 over its bound on
     * that eigenvalue, computes the values again and tells the monitor. Alpha never rises. Give the query's present
     * program to {@link #alphaOf} to learn it.
     *
     * @param alpha finite, and at least 0
     */
    public static VertexProgram katzAtMost(double alpha) {
        return new Katz(alpha, true);
    }

    /** Returns the alpha of a program of Katz centrality, reversed or not, and nothing for any other program. */
    public static OptionalDouble alphaOf(Program program) {
        Program forwards = program instanceof Reversed reversed ? reversed.base() : program;
        return forwards instanceof Katz katz ? OptionalDouble.of(katz.alpha()) : OptionalDouble.empty();
    }

    /**
     * One query for the best value from any of the sources, as in {@code nearest(depots, Algorithms::shortestPaths)}.
     * It costs what one source does, and the query tells which source each value comes from.
     *
     * @param sources at least one; order and repeats do not matter
     * @param fromSource makes the program for one source, which must be a minimum or maximum. Your own must be proved
     *     to run under {@link Policy#MP}, and may use its source only to start that vertex; a query is otherwise
     *     refused with a {@link ProgramException}.
     */
    public static VertexProgram nearest(
            Collection<VertexId> sources, Function<VertexId, ? extends VertexProgram> fromSource) {
        return Nearest.of(sources, fromSource);
    }

    /**
     * The program on the graph with every edge turned round, which needs no second graph: shortest paths become the
     * distances to the source. An edge's sender is then its target, and degrees count the edges that lead to it. A
     * program that ignores direction is returned as it is.
     */
    public static VertexProgram reversed(VertexProgram program) {
        if (program instanceof Reversed reversed) {
            return reversed.base();
        }
        return program.ignoresDirection() ? program : new Reversed(program);
    }

    /** See {@link #reversed(VertexProgram)}. */
    public static RoundProgram reversed(RoundProgram program) {
        if (program instanceof ReversedRounds reversed) {
            return reversed.base();
        }
        return program.ignoresDirection() ? program : new ReversedRounds(program);
    }

    /**
     * Label propagation as LDBC Graphalytics defines it. Each vertex starts with its own id, and in each round takes the
     * commonest label among its neighbours, the least on a tie. Direction is ignored and every edge counts, so a
     * neighbour linked both ways counts twice. A vertex without edges keeps its label, as all do with 0 rounds.
     */
    public static RoundProgram labelPropagation(int rounds) {
        return new LabelPropagation(rounds);
    }

    /**
     * The forward pass of a graph convolutional network, with one matrix W a layer. A layer gives vertex v the vector
     * {@code h(v) W / (in(v) + 1)} plus, for each edge from u, {@code h(u) W / sqrt((out(u) + 1) (in(v) + 1))}.
     *
     * <p>In all neural programs h starts as the vertex's features, or as zeros if it has none; another number of features
     * than the first matrix has rows ends the query with a {@link ProgramException}. A ReLU follows every layer but the
     * last. There are no biases, and edge weights are ignored. The matrices are copied.
     *
     * @param matrices layer after layer; each has a row for each input and a column for each output
     * @throws IllegalArgumentException if the matrices do not fit together or hold a number that is not finite
     */
    public static RoundProgram gcn(List<double[][]> matrices) {
        return new Gcn(copies(matrices));
    }

    /**
     * As {@link #gcn(List)}, with matrices drawn from the seed, the same on every platform.
     *
     * @param widths the number of features, then each layer's number of outputs
     */
    public static RoundProgram gcn(long seed, int... widths) {
        return new Gcn(Architecture.GCN.seeded(seed, widths));
    }

    /**
     * The forward pass of CommNet, with two matrices S and C a layer: {@code h(v) S + mean(h(u)) C} over the edges from u
     * to v, where the mean of nothing is zero. See {@link #gcn(List)} for what all neural programs share.
     */
    public static RoundProgram commNet(List<double[][]> matrices) {
        return new CommNet(copies(matrices));
    }

    /** As {@link #commNet(List)}, with matrices drawn as for {@link #gcn(long, int...)}. */
    public static RoundProgram commNet(long seed, int... widths) {
        return new CommNet(Architecture.COMM_NET.seeded(seed, widths));
    }

    /**
     * The forward pass of GraphSAGE with max pooling, with three matrices S, P and N a layer:
     * {@code h(v) S + max(relu(h(u) P)) N} over the edges from u to v, where the maximum of nothing is zero. Outputs are
     * not normalized. See {@link #gcn(List)} for what all neural programs share.
     */
    public static RoundProgram graphSage(List<double[][]> matrices) {
        return new GraphSage(copies(matrices));
    }

    /** As {@link #graphSage(List)}, with matrices drawn as for {@link #gcn(long, int...)}; N is square. */
    public static RoundProgram graphSage(long seed, int... widths) {
        return new GraphSage(Architecture.GRAPH_SAGE.seeded(seed, widths));
    }

    /**
     * The forward pass of a graph isomorphism network, with two matrices A and B a layer:
     * {@code relu(((1 + epsilon) h(v) + sum(h(u))) A) B} over the edges from u to v. See {@link #gcn(List)} for what all
     * neural programs share.
     */
    public static RoundProgram gin(List<double[][]> matrices, double epsilon) {
        return new Gin(copies(matrices), epsilon);
    }

    /** As {@link #gin(List, double)} with epsilon 0, and matrices drawn as for {@link #gcn(long, int...)}; B is square. */
    public static RoundProgram gin(long seed, int... widths) {
        return new Gin(Architecture.GIN.seeded(seed, widths), 0);
    }

    private static List<Matrix> copies(List<double[][]> matrices) {
        return matrices.stream().map(Matrix::of).toList();
    }
}

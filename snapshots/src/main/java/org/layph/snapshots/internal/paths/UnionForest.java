package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.store.Page;
import org.layph.snapshots.internal.versions.ArcList;
import org.layph.snapshots.internal.versions.CommonLists;

/**
 * The union of the snapshots with reduced costs, as in Johnson's algorithm, for a program that adds each edge's cost.
 *
 * <p>A vertex's potential is its key on the union, and an edge's reduced cost is how much worse it is than the best way
 * to its receiver. The best ways that every snapshot has form a forest, whose edges cost nothing. The other arcs are
 * copied in the forest's preorder, so that those of a subtree lie together.
 */
final class UnionForest {
    /** A copied arc takes 12 bytes, and the copies may take a quarter of the heap. */
    private static final int HEAP_BYTES_AN_ARC = 48;

    private static final int FETCHED_TOGETHER = 64;
    private static final int SAMPLED_ARCS = 256;

    /** Arcs between places. Those of a place begin at its start and end at the next place's. */
    static final class Arcs {
        final int[] starts;
        final int[] receivers;
        final double[] costs;

        Arcs(int places, int room) {
            starts = new int[places + 1];
            receivers = new int[room];
            costs = new double[room];
        }
    }

    /** The value of each vertex on the union. */
    final double[] best;

    /** The vertices that have a seed. */
    final int[] seeded;

    final Preorder preorder;
    /** The common arcs that do not join a vertex and its parent. */
    final Arcs common;
    /** One arc for each place, which is the cheapest common arc to its parent. Its cost is infinite if there is none. */
    final Arcs upward;

    final Arcs varying;
    /** For each of the varying arcs, the number of its edge. */
    final int[] varyingEdges;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    private final PathProblem problem;
    private final int[] parents;
    private boolean exact;

    private UnionForest(PathProblem problem) {
        this.problem = problem;
        seeded = problem.seeded();
        exact = Arrays.stream(seeded).allMatch(vertex -> isWhole(problem.seeds.of(vertex), problem));
        PathKernel union = problem.onUnion();
        best = problem.values(union);
        parents = new int[best.length];
        findForest(union);
        preorder = new Preorder(parents);
        common = new Arcs(preorder.size, (int) problem.firstArcs);
        upward = new Arcs(0, preorder.size);
        varying = new Arcs(preorder.size, problem.arcs.size());
        varyingEdges = new int[problem.arcs.size()];
        for (int from = 0; from < preorder.size; from += FETCHED_TOGETHER) {
            copyArcs(from, Math.min(preorder.size, from + FETCHED_TOGETHER));
        }
    }

    /**
     * Returns the forest if the program adds costs that differ between edges, and the heap has room. Seeds and costs
     * must be whole numbers, since reduced costs add up in another order, and results must not differ by rounding.
     *
     * @throws ImprovingEdgeException if an edge of the union improves a message
     */
    static Optional<UnionForest> ifSuitable(PathProblem problem) {
        boolean promising = problem.addsCosts
                && !problem.edgesAreAlike
                && problem.noKey() == Double.POSITIVE_INFINITY
                && problem.firstArcs < Math.min(1 << 30, Runtime.getRuntime().maxMemory() / HEAP_BYTES_AN_ARC)
                && startsWithWholeCosts(problem);
        return promising ? Optional.of(new UnionForest(problem)).filter(forest -> forest.exact) : Optional.empty();
    }

    /** Looks at a few arcs, so that a search of the union is seldom wasted. */
    private static boolean startsWithWholeCosts(PathProblem problem) {
        ArcList arcs = problem.arcs;
        return IntStream.range(0, Math.min(SAMPLED_ARCS, arcs.size()))
                .allMatch(arc -> isWhole(
                        problem.keyAlong(0, arcs.senders()[arc], arcs.receivers()[arc], arcs.weights()[arc]), problem));
    }

    /** Whether the number is whole, and so small that one for each vertex still adds up exactly. */
    private static boolean isWhole(double number, PathProblem problem) {
        return number == (long) number && Math.abs(number) * problem.graph.limit() < 0x1p50;
    }

    /** A vertex becomes a root if the edge that decided its value may be one that varies. */
    private void findForest(PathKernel union) {
        for (int vertex = 0; vertex < parents.length; vertex++) {

            parents[vertex] = potential(vertex) < Double.POSITIVE_INFINITY ? union.parent(vertex) : Preorder.OUTSIDE;
        }
        ArcList arcs = problem.arcs;
        for (int arc = 0; arc < arcs.size(); arc++) {
            if (parents[arcs.receivers()[arc]] == arcs.senders()[arc]) {
                parents[arcs.receivers()[arc]] = Preorder.NONE;
            }
        }
    }

    private void copyArcs(int from, int to) {
        fetched += problem.fetch(preorder.vertices, from, to);
        for (int place = from; place < to; place++) {
            copyArcs(place);
        }
    }

    private void copyArcs(int place) {
        int sender = preorder.vertices[place];
        upward.costs[place] = Double.POSITIVE_INFINITY;
        common.starts[place + 1] = common.starts[place];
        for (int list = 0; list < problem.common.length && sender < problem.firstLimit; list++) {
            copyCommon(problem.common[list], sender, place);
        }
        ArcList arcs = problem.arcs;
        int next = varying.starts[place];
        for (int arc = arcs.index().start(sender); arc != arcs.index().end(sender); arc++) {
            varying.receivers[next] = preorder.places[arcs.receivers()[arc]];
            varying.costs[next] = reducedCost(sender, arcs.receivers()[arc], arcs.weights()[arc]);
            varyingEdges[next++] = arcs.edges()[arc];
        }
        varying.starts[place + 1] = next;
    }

    private void copyCommon(CommonLists lists, int sender, int place) {
        Page page = lists.withGaps().page(sender);
        int start = lists.withGaps().start(sender);
        int end = start + lists.withGaps().size(sender);
        int gap = lists.index().start(sender);
        int gapsEnd = lists.index().end(sender);
        int next = common.starts[place + 1];
        for (int slot = start; slot != end; slot++) {
            int receiver = page.neighbours()[slot];
            double cost = reducedCost(sender, receiver, page.weight(sender, start, slot));
            if (gap < gapsEnd && start + lists.gap(gap) == slot) {
                gap++;
            } else if (receiver == parents[sender]) {
                upward.receivers[place] = preorder.places[receiver];
                upward.costs[place] = Math.min(upward.costs[place], cost);
            } else {
                common.receivers[next] = preorder.places[receiver];
                common.costs[next] = cost;
                next += Frontier.oneUnlessZero(parents[receiver] ^ sender);
            }
        }
        common.starts[place + 1] = next;
    }

    private double reducedCost(int sender, int receiver, double weight) {
        double offered = problem.keyAlong(potential(sender), sender, receiver, weight);
        exact &= isWhole(offered - potential(sender), problem);
        return offered - potential(receiver);
    }

    private double potential(int vertex) {
        return problem.sign * best[vertex];
    }
}

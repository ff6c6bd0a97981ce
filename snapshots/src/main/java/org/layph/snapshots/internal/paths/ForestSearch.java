package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.history.RunHistories;

/**
 * The search of {@link LaneKernel} on the reduced costs of a {@link UnionForest}.
 *
 * <p>A key here is how much worse a vertex is than on the union. It passes unchanged down the forest, so one offer
 * settles a whole subtree. That is done in runs: ranges of places that have had the same keys in the same lanes so far.
 * A run shares its history, and its arcs are read in one sequential pass.
 */
final class ForestSearch implements LaneSearch {
    private final PathProblem problem;
    private final UnionForest forest;

    private final Frontier frontier;
    private final long[] arcLanes;
    private final Offers offers;
    /** The runs that have the current key: the first place and the end of each, and its lanes. */
    private int[] runs = {};

    private long[] runLanes = {};
    private int runCount;
    private double key;
    private long activations;

    ForestSearch(PathProblem problem, UnionForest forest) {
        this.problem = problem;
        this.forest = forest;

        frontier = new Frontier(forest.preorder.size + 1);
        arcLanes = new long[forest.varyingEdges.length];
        offers = new Offers(frontier, !problem.edgesAreAlike);
    }

    @Override
    public LaneGroup search(LaneRange range) {
        offers.clear();
        Arrays.fill(frontier.open, 0, forest.preorder.size, range.all());
        problem.findLanes(forest.varyingEdges, range, false, arcLanes);
        for (int vertex : forest.seeded) {
            double seedKey = problem.sign * (problem.seeds.of(vertex) - forest.best[vertex]);
            offers.add(seedKey, forest.preorder.places[vertex], problem.lanesOfVertex(vertex, range, false));
        }
        RunHistories histories = new RunHistories(range.firstLane(), frontier.open);
        for (int keys = 0; frontier.hasNext() || offers.leastKey() < Double.POSITIVE_INFINITY; keys++) {
            LaneKernel.checkCancelled(keys);
            settleLeastKey(histories);
        }
        problem.count(activations);
        activations = 0;
        return histories.toGroup(range.from(), range.to(), forest.preorder.places, forest.best, problem.seeds.none());
    }

    /** Most varying arcs cost nothing. They are followed first, so that fewer common arcs find an open lane. */
    private void settleLeastKey(RunHistories histories) {
        if (!frontier.hasNext()) {
            key = offers.takeLeast();
            histories.nextValue(problem.sign * key);
        }
        runCount = 0;
        while (frontier.hasNext()) {
            settleFrontier(histories);
        }
        for (int run = 0; run < runCount; run++) {
            sendAlongCommon(runs[2 * run], runs[2 * run + 1], runLanes[run]);
        }
    }

    private void settleFrontier(RunHistories histories) {
        frontier.advance();
        // A place of the frontier may lie in the subtree of another, which must then find its lanes open.
        for (int i = 0; i < frontier.size; i++) {
            frontier.open[frontier.vertices[i]] |= frontier.lanes[i];
        }
        int firstRun = runCount;
        for (int i = 0; i < frontier.size; i++) {
            settleSubtree(frontier.vertices[i], frontier.lanes[i], histories);
        }
        // Any other place that was settled has its parent settled with it.
        for (int i = 0; i < frontier.size; i++) {
            send(forest.upward, frontier.vertices[i], frontier.lanes[i]);
        }
        for (int run = firstRun; run < runCount; run++) {
            sendAlongVarying(runs[2 * run], runs[2 * run + 1], runLanes[run]);
        }
    }

    /** A lane that is closed at a place is closed in all its subtree, so such a subtree is skipped. */
    private void settleSubtree(int root, long offered, RunHistories histories) {
        long[] open = frontier.open;
        int end = forest.preorder.ends[root];
        for (int place = root; place < end; ) {
            long lanes = offered & open[place];
            if (lanes == 0) {
                place = forest.preorder.ends[place];
            } else {
                int runEnd = histories.add(place, end, lanes);
                addRun(place, runEnd, lanes);
                place = runEnd;
            }
        }
    }

    private void addRun(int from, int to, long lanes) {

        if (runCount == runLanes.length) {
            runLanes = LongArrays.grow(runLanes, runCount + 1);
            runs = Arrays.copyOf(runs, 2 * runLanes.length);
        }
        runs[2 * runCount] = from;
        runs[2 * runCount + 1] = to;
        runLanes[runCount++] = lanes;
    }

    private void sendAlongVarying(int from, int to, long lanes) {
        UnionForest.Arcs arcs = forest.varying;
        int end = arcs.starts[to];
        activations += end - arcs.starts[from];
        for (int arc = arcs.starts[from]; arc != end; arc++) {
            send(arcs, arc, lanes & arcLanes[arc]);
        }
    }

    private void sendAlongCommon(int from, int to, long lanes) {
        UnionForest.Arcs arcs = forest.common;
        int end = arcs.starts[to];
        activations += end - arcs.starts[from];
        for (int arc = arcs.starts[from]; arc != end; arc++) {
            send(arcs, arc, lanes);
        }
    }

    private void send(UnionForest.Arcs arcs, int arc, long lanes) {
        int receiver = arcs.receivers[arc];
        long reached = lanes & frontier.open[receiver];
        if (reached != 0) {
            double offered = key + arcs.costs[arc];
            if (offered == key) {
                frontier.join(receiver, reached);
            } else {
                offers.add(offered, receiver, reached);
            }
        }
    }
}

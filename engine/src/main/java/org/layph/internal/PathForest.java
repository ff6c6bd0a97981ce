package org.layph.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/**
 * A forest of {@link DecidingEdges}, grown only as far as it is read. A vertex is attached only to one that already
 * hangs from a root, and stays there until the next batch. So ties and zero weights make no cycle, and all answers
 * between two batches agree.
 *
 * <p>One vertex is attached by a search backwards, which tries the parents from earlier batches first and so mostly
 * costs the length of the path. Once such searches have cost a share of the graph, one pass forwards attaches the rest.
 */
public final class PathForest {
    public static final int NONE = -1;

    /** A step of a search backwards costs about this many of the pass forwards. */
    private static final int SEARCH_STEP_COST = 8;

    private static final int LEAST_SEARCH_STEPS = 1000;

    private final GraphStore graph;
    private final DecidingEdges edges;

    /** For a vertex that is not settled, the parent that it had after an earlier batch, which may be no vertex now. */
    private int[] parents = {};

    private int[] roots = {};

    /** The vertices whose parent and root are known for this batch. One that has no path has neither. */
    private final IndexSet settled = new IndexSet();

    private boolean outdated = true;
    private boolean complete;
    private long searchSteps;

    PathForest(QueryState query, GraphStore graph) {
        this.graph = graph;
        edges = new DecidingEdges(query, graph);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOf(GraphStore other) {
        return graph == other;
    }

    synchronized void beginBatch() {
        outdated = true;
    }

    /** The vertex before this one on its path, or {@link #NONE}. */
    public synchronized int parent(int vertex) {
        settle(vertex);
        return parents[vertex];
    }

    /** The first vertex of this one's path, or {@link #NONE}. */
    public synchronized int root(int vertex) {
        settle(vertex);
        return roots[vertex];
    }

    /** The vertices from the root to this one, or none. */
    synchronized int[] path(int vertex) {
        IntArrayList path = new IntArrayList();
        for (int step = root(vertex) == NONE ? NONE : vertex; step != NONE; step = parents[step]) {
            path.add(step);
        }
        return IntArrays.reverse(path.toIntArray());
    }

    /** The edges and vertices that searches backwards have read since the last batch. */
    synchronized long searchSteps() {
        return searchSteps;
    }

    synchronized long bytes() {
        return 8L * parents.length + 4L * settled.size();
    }

    private void refresh() {
        if (outdated) {
            parents = Growth.ensure(parents, graph.limit(), NONE);
            roots = Growth.ensure(roots, graph.limit(), NONE);
            settled.clear();
            searchSteps = 0;
            complete = false;
            outdated = false;
        }
    }

    private void settle(int vertex) {
        refresh();
        if (settled.contains(vertex)) {
            return;
        }
        for (double rounding : DecidingEdges.ALLOWED_ROUNDING) {
            if (edges.isReached(vertex) && new Search(rounding).attaches(vertex)) {
                return;
            }
            if (hasSearchedEnough()) {
                complete();
                return;
            }
        }
        attach(vertex, NONE, NONE);
    }

    private boolean hasSearchedEnough() {
        return searchSteps > LEAST_SEARCH_STEPS + (edges.view().arcs() + graph.limit()) / SEARCH_STEP_COST;
    }

    private void attach(int vertex, int parent, int root) {
        parents[vertex] = parent;
        roots[vertex] = root;
        settled.add(vertex);
    }

    /** Whether a reached vertex hangs from a root. A root is attached when it is first met. */
    private boolean isAttached(int vertex) {
        if (!settled.contains(vertex) && edges.isRoot(vertex)) {
            attach(vertex, NONE, vertex);
        }
        return settled.contains(vertex) && roots[vertex] != NONE;
    }

    /**
     * Settles every vertex, in linear time. If none was settled before, each gets a path of the fewest edges, from the
     * least root and through the least parent among those, so that the forest depends on the values alone.
     */
    public synchronized void complete() {
        refresh();
        if (complete) {
            return;
        }
        IntArrayList attached = new IntArrayList();
        int reached = 0;
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (!graph.isAlive(vertex) || !edges.isReached(vertex)) {
                attach(vertex, NONE, NONE);
                continue;
            }
            reached++;
            if (isAttached(vertex)) {
                attached.add(vertex);
            }
        }
        for (double rounding : DecidingEdges.ALLOWED_ROUNDING) {
            attachLevels(attached, reached, rounding);
        }
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (!settled.contains(vertex)) {
                attach(vertex, NONE, NONE);
            }
        }
        complete = true;
    }

    /** A breadth-first search from the attached vertices, which appends those that it attaches. */
    private void attachLevels(IntArrayList attached, int reached, double rounding) {
        IndexSet level = new IndexSet();
        for (int from = 0; from < attached.size() && attached.size() < reached; level.clear()) {
            for (; from < attached.size(); from++) {
                offerAsParent(attached.getInt(from), level, rounding);
            }
            level.forEach(vertex -> {
                attach(vertex, parents[vertex], roots[parents[vertex]]);
                attached.add(vertex);
            });
        }
    }

    private void offerAsParent(int sender, IndexSet level, double rounding) {
        for (Adjacency lists : edges.view().forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                int receiver = lists.neighbour(sender, i);
                if (!settled.contains(receiver)
                        && edges.decides(sender, receiver, lists.weight(sender, i), rounding)
                        && (level.add(receiver) || precedes(sender, parents[receiver]))) {
                    parents[receiver] = sender;
                }
            }
        }
    }

    private boolean precedes(int first, int second) {
        return roots[first] == roots[second]
                ? graph.table().compare(first, second) < 0
                : graph.table().compare(roots[first], roots[second]) < 0;
    }

    /** A vertex whose edges a search has yet to read. The best value comes first, and among equals the first found. */
    private record Visit(int vertex, double key, int order) {
        static final Comparator<Visit> ORDER =
                Comparator.comparingDouble(Visit::key).thenComparingInt(Visit::order);
    }

    /** One search backwards, until it meets a vertex that is attached. */
    private final class Search {
        private final double rounding;
        private final Int2IntOpenHashMap children = new Int2IntOpenHashMap();
        private final PriorityQueue<Visit> waiting = new PriorityQueue<>(Visit.ORDER);

        Search(double rounding) {
            this.rounding = rounding;
        }

        boolean attaches(int target) {
            boolean found = discover(target, NONE);
            while (!found && !waiting.isEmpty() && !hasSearchedEnough()) {
                found = readEdges(waiting.remove().vertex());
            }
            return found;
        }

        private boolean readEdges(int vertex) {
            for (Adjacency lists : edges.view().backward()) {
                for (int i = 0; i < lists.size(vertex); i++) {
                    int sender = lists.neighbour(vertex, i);
                    searchSteps++;
                    if (!children.containsKey(sender)
                            && edges.decides(sender, vertex, lists.weight(vertex, i), rounding)
                            && discover(sender, vertex)) {
                        return true;
                    }
                }
            }
            return false;
        }

        /** Notes a vertex, and its earlier ancestors for as long as their edges still decide. */
        private boolean discover(int first, int firstChild) {
            int vertex = first;
            children.put(vertex, firstChild);
            while (!isAttached(vertex)) {
                searchSteps++;
                waiting.add(new Visit(vertex, edges.key(vertex), children.size()));
                int earlier = parents[vertex];
                if (earlier == NONE || children.containsKey(earlier) || !edges.anyDecides(earlier, vertex, rounding)) {
                    return false;
                }
                children.put(earlier, vertex);
                vertex = earlier;
            }
            for (int child = children.get(vertex); child != NONE; child = children.get(child)) {
                attach(child, vertex, roots[vertex]);
                vertex = child;
            }
            return true;
        }
    }
}

package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

/** Applies batches to a store, records their net effect, and takes a rejected one back. */
final class GraphEditor {
    private static final int NONE = -1;
    private static final int KEPT_TABLE_SIZE = 256;

    private final GraphStore graph;
    private final Adjacency out;
    private final Adjacency in;
    private final VertexTable table;
    private final ReadAhead readAhead;

    /** Two deltas take turns, so that a rejected batch leaves the last good one intact. */
    private GraphDelta delta = new GraphDelta();

    private GraphDelta lastDelta = new GraphDelta();

    /** For each pair of vertices, the chain of this batch's additions, which a later removal may cancel. */
    private final Long2IntOpenHashMap lastAddition = new Long2IntOpenHashMap();

    private final IntArrayList earlierAddition = new IntArrayList();
    private final IndexSet toggled = new IndexSet();
    private final IndexSet aliveBefore = new IndexSet();
    private final IndexSet interned = new IndexSet();
    private final Int2ObjectOpenHashMap<double @Nullable []> featuresBefore = new Int2ObjectOpenHashMap<>();

    /** Bounds on every weight that the graph has had. */
    private double lightest = Double.POSITIVE_INFINITY;

    private double heaviest = Double.NEGATIVE_INFINITY;

    GraphEditor(GraphStore graph) {
        this.graph = graph;
        out = graph.out();
        in = graph.in();
        table = graph.table();
        readAhead = new ReadAhead(graph);
        lastAddition.defaultReturnValue(NONE);
        bound(1);
        for (int vertex = 0; out.isWeighted() && vertex < graph.limit(); vertex++) {
            for (int i = 0; i < out.size(vertex); i++) {
                bound(out.weight(vertex, i));
            }
        }
    }

    GraphDelta lastDelta() {
        return lastDelta;
    }

    /** Whether every weight is known to lie in the range, without a look at the edges. */
    boolean weightsWithin(WeightRange range) {
        return range.contains(lightest) && range.contains(heaviest);
    }

    GraphDelta apply(UpdateBatch batch, boolean strict) {
        begin();
        List<Update> updates = batch.updates();
        for (int position = 0; position < updates.size(); position++) {
            if (position % ReadAhead.UPDATES == 0) {
                readAhead.fetch(updates, position);
            }
            if (!apply(updates.get(position))) {
                if (strict) {
                    takeBack();
                    throw new RejectedBatchException(position, "cannot " + updates.get(position) + ": it is absent");
                }
                delta.countAbsent();
            }
        }
        return finish();
    }

    private void begin() {
        delta.clear();
        if (!lastAddition.isEmpty()) {
            lastAddition.clear();
            lastAddition.trim(Math.max(KEPT_TABLE_SIZE, earlierAddition.size()));
        }
        earlierAddition.clear();
        toggled.clear();
        aliveBefore.clear();
        interned.clear();
        if (!featuresBefore.isEmpty()) {
            featuresBefore.clear();
            featuresBefore.trim();
        }
    }

    /** Returns false if the update removes something that is absent. */
    private boolean apply(Update update) {
        return switch (update.kind()) {
            case ADD_EDGE -> {
                int source = addVertex(update.source());
                int target = addVertex(update.target());
                if (!graph.isSimple() || find(out, source, target, Double.NaN) == NONE) {
                    addEdge(source, target, update.weight());
                }
                yield true;
            }
            case REMOVE_EDGE ->
                removeEdge(graph.indexOf(update.source()), graph.indexOf(update.target()), update.weight());
            case SET_EDGE -> {
                setEdge(addVertex(update.source()), addVertex(update.target()), update.weight());
                yield true;
            }
            case ADD_VERTEX -> {
                addVertex(update.source());
                yield true;
            }
            case REMOVE_VERTEX -> removeVertex(graph.indexOf(update.source()));
            case SET_FEATURES -> {
                setFeatures(addVertex(update.source()), update.features());
                yield true;
            }
        };
    }

    private int addVertex(VertexId id) {
        int vertex = table.indexOf(id);
        if (vertex == VertexTable.ABSENT) {
            vertex = table.intern(id);
            out.ensureVertices(table.limit());
            in.ensureVertices(table.limit());
            interned.add(vertex);
        } else if (graph.isAlive(vertex)) {
            return vertex;
        }
        toggled.add(vertex);
        graph.setAlive(vertex, true);
        return vertex;
    }

    private boolean removeVertex(int vertex) {
        if (vertex == VertexTable.ABSENT) {
            return false;
        }
        for (int last = out.size(vertex) - 1; last >= 0; last--) {
            removeEdge(vertex, out.neighbour(vertex, last), out.weight(vertex, last));
        }
        for (int last = in.size(vertex) - 1; last >= 0; last--) {
            removeEdge(in.neighbour(vertex, last), vertex, in.weight(vertex, last));
        }
        if (graph.features(vertex) != null) {
            setFeatures(vertex, null);
        }
        if (toggled.add(vertex)) {
            aliveBefore.add(vertex);
        }
        graph.setAlive(vertex, false);
        return true;
    }

    private void setFeatures(int vertex, double @Nullable [] features) {
        if (delta.changedFeatures().add(vertex)) {
            featuresBefore.put(vertex, graph.features(vertex));
        }
        graph.setFeatures(vertex, features);
    }

    private void setEdge(int source, int target, double weight) {
        int first = out.lowerBound(source, target);
        int count = 0;
        while (first + count < out.size(source) && out.neighbour(source, first + count) == target) {
            count++;
        }
        if (count == 1 && out.weight(source, first) == weight) {
            return;
        }
        for (int i = 0; i < count; i++) {
            removeEdge(source, target, out.weight(source, first));
        }
        addEdge(source, target, weight);
    }

    private void addEdge(int source, int target, double weight) {
        link(source, target, weight);
        bound(weight);
        earlierAddition.size(delta.edges().size());
        earlierAddition.add(lastAddition.put(pair(source, target), delta.edges().size()));
        delta.edges().add(source, target, EdgeChanges.NO_EDGE, weight);
    }

    private boolean removeEdge(int source, int target, double weightOrNaN) {
        int position = source == VertexTable.ABSENT || target == VertexTable.ABSENT
                ? NONE
                : find(out, source, target, weightOrNaN);
        if (position == NONE) {
            return false;
        }
        double weight = out.weight(source, position);
        unlink(source, target, position);
        EdgeChanges edges = delta.edges();
        for (int change = lastAddition.get(pair(source, target));
                change != NONE;
                change = earlierAddition.getInt(change)) {
            if (edges.newWeight(change) == weight) {
                edges.cancel(change);
                return true;
            }
        }
        edges.add(source, target, weight, EdgeChanges.NO_EDGE);
        return true;
    }

    private void link(int source, int target, double weight) {
        out.insert(source, out.lowerBound(source, target + 1), target, weight);
        if (graph.isDirected() || source != target) {
            in.insert(target, in.lowerBound(target, source + 1), source, weight);
        } else {
            graph.countLoops(1);
        }
    }

    private void unlink(int source, int target, int position) {
        double weight = out.weight(source, position);
        out.remove(source, position);
        if (graph.isDirected() || source != target) {
            in.remove(target, find(in, target, source, weight));
        } else {
            graph.countLoops(-1);
        }
    }

    /** The position of an edge of this weight, or for NaN of the heaviest. */
    private static int find(Adjacency lists, int vertex, int neighbour, double weight) {
        int best = NONE;
        for (int i = lists.lowerBound(vertex, neighbour);
                i < lists.size(vertex) && lists.neighbour(vertex, i) == neighbour;
                i++) {
            if (lists.weight(vertex, i) == weight) {
                return i;
            }
            if (Double.isNaN(weight) && (best == NONE || lists.weight(vertex, i) > lists.weight(vertex, best))) {
                best = i;
            }
        }
        return best;
    }

    private long pair(int source, int target) {
        boolean swap = !graph.isDirected() && source > target;
        return swap ? (long) target << 32 | source : (long) source << 32 | target;
    }

    private void bound(double weight) {
        lightest = Math.min(lightest, weight);
        heaviest = Math.max(heaviest, weight);
    }

    private void takeBack() {
        EdgeChanges edges = delta.edges();
        for (int change = edges.size() - 1; change >= 0; change--) {
            int source = edges.sender(change);
            int target = edges.receiver(change);
            if (edges.existsNow(change)) {
                unlink(source, target, find(out, source, target, edges.newWeight(change)));
            } else if (edges.existedBefore(change)) {
                link(source, target, edges.oldWeight(change));
            }
        }
        delta.changedFeatures().forEach(vertex -> graph.setFeatures(vertex, featuresBefore.get(vertex)));
        toggled.forEach(vertex -> graph.setAlive(vertex, aliveBefore.contains(vertex)));
        interned.forEach(table::release);
    }

    private GraphDelta finish() {
        lastDelta.removedVertices().forEach(vertex -> {
            if (!graph.isAlive(vertex)) {
                graph.labels().forget(vertex);
                table.release(vertex);
            }
        });
        toggled.forEach(vertex -> {
            if (graph.isAlive(vertex) != aliveBefore.contains(vertex)) {
                (graph.isAlive(vertex) ? delta.addedVertices() : delta.removedVertices()).add(vertex);
            } else if (interned.contains(vertex)) {
                table.release(vertex);
            }
        });
        delta.finish(graph.isDirected());
        GraphDelta finished = delta;
        delta = lastDelta;
        lastDelta = finished;
        return finished;
    }
}

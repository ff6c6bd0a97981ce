package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

/**
 * Applies batches to a store, records their net effect, and rolls back a rejected batch.
 *
 * <p>A method that runs once a batch stays interpreted for the first hundred batches, so the body of each loop over the
 * updates is a single call of a method that the JIT compiles early.
 */
final class GraphEditor {
    private static final int NONE = -1;

    private final GraphStore graph;
    private final Adjacency out;
    private final Adjacency in;
    private final VertexTable table;
    private final ReadAhead readAhead;

    /** The delta being filled. It alternates with lastDelta, so a rejected batch leaves the last delta intact. */
    private GraphDelta delta = new GraphDelta();

    private GraphDelta lastDelta = new GraphDelta();

    private final BatchAdditions additions = new BatchAdditions();
    private final IndexSet toggled = new IndexSet();
    private final IndexSet aliveBefore = new IndexSet();
    private final IndexSet interned = new IndexSet();
    private final Int2ObjectOpenHashMap<double @Nullable []> featuresBefore = new Int2ObjectOpenHashMap<>();

    private boolean cancelledAny;

    /** Bounds on every weight that the graph has had. */
    private double lightest = Double.POSITIVE_INFINITY;

    private double heaviest = Double.NEGATIVE_INFINITY;

    GraphEditor(GraphStore graph) {
        this.graph = graph;
        out = graph.out();
        in = graph.in();
        table = graph.table();
        readAhead = new ReadAhead(graph);
        bound(1);
        for (int vertex = 0; out.isWeighted() && out.entries() > 0 && vertex < graph.limit(); vertex++) {
            for (int i = 0; i < out.size(vertex); i++) {
                bound(out.weight(vertex, i));
            }
        }
    }

    GraphDelta lastDelta() {
        return lastDelta;
    }

    /** Whether the recorded bounds prove that every weight lies in the range. No edge is read. */
    boolean weightsWithin(WeightRange range) {
        return range.contains(lightest) && range.contains(heaviest);
    }

    GraphDelta apply(UpdateBatch batch, boolean strict) {
        List<Update> updates = batch.updates();
        begin(updates.size());
        for (int from = 0; from < updates.size(); from += ReadAhead.UPDATES) {
            int count = readAhead.read(updates, from);
            for (int offset = 0; offset < count; offset++) {
                if (!apply(offset)) {
                    meetAbsent(updates, from + offset, strict);
                }
            }
        }
        return finish();
    }

    GraphDelta apply(EdgeChanges changes, int limit) {
        begin(0);
        while (graph.limit() < limit) {
            addVertex(VertexId.of(graph.limit()));
        }
        for (int change = 0; change < changes.size(); change++) {
            change(
                    changes.sender(change),
                    changes.receiver(change),
                    changes.oldWeight(change),
                    changes.newWeight(change));
        }
        return finish();
    }

    private void change(int source, int target, double oldWeight, double newWeight) {
        if (Double.isNaN(oldWeight)) {
            link(source, target, newWeight);
        } else {
            int first = out.lowerBound(source, target);
            int position = find(source, first, target, oldWeight);
            if (position == NONE) {
                throw new IllegalStateException(
                        "there is no edge " + source + " -> " + target + " of weight " + oldWeight);
            }
            if (Double.isNaN(newWeight)) {
                unlink(source, target, oldWeight);
            } else {
                out.setWeight(source, position, newWeight);
                in.setWeight(target, in.lowerBound(target, source) + position - first, newWeight);
            }
            delta.edges().add(source, target, oldWeight, EdgeChanges.NO_EDGE);
        }
        if (!Double.isNaN(newWeight)) {
            bound(newWeight);
            delta.edges().add(source, target, EdgeChanges.NO_EDGE, newWeight);
        }
    }

    private void meetAbsent(List<Update> updates, int position, boolean strict) {
        if (strict) {
            takeBack();
            throw new RejectedBatchException(position, "cannot " + updates.get(position) + ": it is absent");
        }
        delta.countAbsent();
    }

    private void begin(int updates) {
        delta.clear();
        additions.clear(updates);
        cancelledAny = false;
        toggled.clear();
        aliveBefore.clear();
        interned.clear();
        if (!featuresBefore.isEmpty()) {
            featuresBefore.clear();
            featuresBefore.trim();
        }
    }

    /** Applies one of the updates that were read ahead. Returns false if it removes something that is absent. */
    private boolean apply(int offset) {
        Update update = readAhead.updates[offset];
        Update.Kind kind = update.kind();
        boolean removes = kind == Update.Kind.REMOVE_EDGE || kind == Update.Kind.REMOVE_VERTEX;
        int source = readAhead.sources[offset];
        int target = readAhead.targets[offset];
        if (source == VertexTable.ABSENT
                || target == VertexTable.ABSENT
                || !graph.isAlive(source)
                || !graph.isAlive(target)) {
            source = removes ? graph.indexOf(update.source()) : addVertex(update.source());
            target = removes ? graph.indexOf(update.target()) : addVertex(update.target());
            if (source == VertexTable.ABSENT || target == VertexTable.ABSENT) {
                return false;
            }
        }
        switch (kind) {
            case ADD_EDGE -> {
                if (!graph.isSimple() || find(source, out.lowerBound(source, target), target, Double.NaN) == NONE) {
                    addEdge(source, target, update.weight());
                }
            }
            case REMOVE_EDGE -> {
                return removeEdge(source, target, update.weight());
            }
            case SET_EDGE -> setEdge(source, target, update.weight());
            case ADD_VERTEX -> {}
            case REMOVE_VERTEX -> removeVertex(source);
            case SET_FEATURES -> setFeatures(source, update.features());
        }
        return true;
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

    private void removeVertex(int vertex) {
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
        additions.add(pair(source, target), delta.edges().size());
        delta.edges().add(source, target, EdgeChanges.NO_EDGE, weight);
    }

    private boolean removeEdge(int source, int target, double weightOrNaN) {
        double weight = unlink(source, target, weightOrNaN);
        if (Double.isNaN(weight)) {
            return false;
        }
        EdgeChanges edges = delta.edges();
        int addition = additions.remove(pair(source, target), weight, edges);
        if (addition == BatchAdditions.NONE) {
            edges.add(source, target, weight, EdgeChanges.NO_EDGE);
        } else {
            edges.cancel(addition);
            cancelledAny = true;
        }
        return true;
    }

    /** Inserts an edge after its parallel edges, so that the out-list and the in-list keep them in the same order. */
    private void link(int source, int target, double weight) {
        out.insert(source, out.lowerBound(source, target + 1), target, weight);
        if (graph.isDirected() || source != target) {
            in.insert(target, in.lowerBound(target, source + 1), source, weight);
        } else {
            graph.countLoops(1);
        }
    }

    /** Removes an edge of the given weight, or the heaviest for NaN. Returns its weight, or NaN if there is none. */
    private double unlink(int source, int target, double weightOrNaN) {
        int first = out.lowerBound(source, target);
        int position = find(source, first, target, weightOrNaN);
        if (position == NONE) {
            return Double.NaN;
        }
        double weight = out.weight(source, position);
        out.remove(source, position);
        if (graph.isDirected() || source != target) {
            in.remove(target, in.lowerBound(target, source) + position - first);
        } else {
            graph.countLoops(-1);
        }
        return weight;
    }

    /** Returns the position of an edge to the target with the given weight (the heaviest for NaN), or else NONE. */
    private int find(int source, int first, int target, double weightOrNaN) {
        Page page = out.page(source);
        int start = out.start(source);
        int end = start + out.size(source);
        int best = NONE;
        double bestWeight = 0;
        for (int slot = start + first; slot < end && page.neighbours[slot] == target; slot++) {
            double weight = page.weight(source, start, slot);
            if (weight == weightOrNaN) {
                return slot - start;
            }
            if (Double.isNaN(weightOrNaN) && (best == NONE || weight > bestWeight)) {
                best = slot - start;
                bestWeight = weight;
            }
        }
        return best;
    }

    private long pair(int source, int target) {
        boolean swap = !graph.isDirected() && source > target;
        return swap ? (long) target << 32 | source : (long) source << 32 | target;
    }

    private void bound(double weight) {
        if (weight < lightest || weight > heaviest) {
            lightest = Math.min(lightest, weight);
            heaviest = Math.max(heaviest, weight);
        }
    }

    private void takeBack() {
        EdgeChanges edges = delta.edges();
        for (int change = edges.size() - 1; change >= 0; change--) {
            int source = edges.sender(change);
            int target = edges.receiver(change);
            if (edges.existsNow(change)) {
                unlink(source, target, edges.newWeight(change));
            } else if (edges.existedBefore(change)) {
                link(source, target, edges.oldWeight(change));
            }
        }
        delta.changedFeatures().forEach(vertex -> graph.setFeatures(vertex, featuresBefore.get(vertex)));
        toggled.forEach(vertex -> graph.setAlive(vertex, aliveBefore.contains(vertex)));
        interned.forEach(table::release);
    }

    private GraphDelta finish() {
        if (!toggled.isEmpty() || !lastDelta.removedVertices().isEmpty()) {
            finishVertices();
        }
        if (cancelledAny) {
            delta.edges().dropCancelled();
        }
        if (!graph.isDirected()) {
            delta.edges().addReversed(delta.edges(), false);
        }
        GraphDelta finished = delta;
        delta = lastDelta;
        lastDelta = finished;
        return finished;
    }

    private void finishVertices() {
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
    }
}

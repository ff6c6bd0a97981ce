package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/**
 * Doubles that stand for vertices and sort as their ids do.
 *
 * <p>While every id is an integer that a double holds exactly, a label is the id. Otherwise the vertices are numbered
 * in id order, and a new vertex takes a label between those of its predecessor and successor. When no such label is
 * left, all vertices are renumbered and the {@link #epoch()} changes, after which any value computed from a label must
 * be computed again. Nothing is stored until the first label is requested.
 */
public final class Labels {
    private static final long EXACT = 1L << 53;

    /** A new label lies this share of the gap above its predecessor, because ids that arrive together mostly ascend. */
    private static final double STEP = 1.0 / 64;

    private final GraphStore graph;
    private volatile boolean started;
    private @Nullable IntAVLTreeSet sorted;
    private double[] spread = {};
    private Double2IntOpenHashMap owners = new Double2IntOpenHashMap();
    private @Nullable Double2IntOpenHashMap ownersInLastEpoch;
    private int epoch;
    private @Nullable IntToDoubleFunction given;

    Labels(GraphStore graph) {
        this.graph = graph;
    }

    /** Whether the id is an integer that a double holds exactly. */
    public static boolean isExact(VertexId id) {
        return id.isNumber() && -EXACT <= id.number() && id.number() <= EXACT;
    }

    public double of(int vertex) {
        if (given != null) {
            return given.applyAsDouble(vertex);
        }
        if (!started) {
            start();
        }
        return sorted == null ? (double) graph.table().number(vertex) : spread[vertex];
    }

    /** The id that a label stands for, which may be that of a vertex removed by the last batch. */
    public Optional<VertexId> idOf(double label) {
        if (!started) {
            start();
        }
        if (sorted == null) {
            return label == (double) (long) label ? Optional.of(VertexId.of((long) label)) : Optional.empty();
        }
        return owners.containsKey(label) ? Optional.of(graph.table().id(owners.get(label))) : Optional.empty();
    }

    /** Takes all labels from the source. A graph that is one part of a larger graph cannot order all ids itself. */
    public void takeFrom(IntToDoubleFunction source) {
        given = source;
    }

    public int epoch() {
        return epoch;
    }

    /** Maps a label of the previous epoch to its new value. Call this right after the batch that changed the epoch. */
    public double translate(double oldLabel) {
        if (ownersInLastEpoch == null && (Math.abs(oldLabel) > (double) EXACT || oldLabel != Math.rint(oldLabel))) {
            return oldLabel;
        }
        int owner = ownersInLastEpoch == null
                ? graph.table().indexOf((long) oldLabel)
                : ownersInLastEpoch.getOrDefault(oldLabel, VertexTable.ABSENT);
        return owner == VertexTable.ABSENT ? oldLabel : of(owner);
    }

    private synchronized void start() {
        if (!started) {
            if (!IntStream.range(0, graph.limit()).filter(graph::isAlive).allMatch(this::isExact)) {
                sortAll(new IndexSet());
            }
            started = true;
        }
    }

    void follow(GraphDelta delta) {
        if (!started) {
            return;
        }
        IndexSet added = delta.addedVertices();
        if (sorted == null) {
            if (!IntStream.range(0, added.size()).map(added::get).allMatch(this::isExact)) {
                sortAll(delta.removedVertices());
                epoch++;
            }
            return;
        }
        spread = Growth.ensure(spread, graph.limit(), 0);
        boolean fits = true;
        for (int i = 0; i < added.size(); i++) {
            int vertex = added.get(i);
            if (!sorted.contains(vertex)) {
                fits = fits && place(vertex, sorted);
                sorted.add(vertex);
            }
        }
        if (!fits) {
            ownersInLastEpoch = owners;
            spreadAll(sorted);
            epoch++;
        }
    }

    /** In a replica, takes over the original's labels after a batch that added these vertices. A replica has no use for their order. */
    void copyFrom(Labels original, IndexSet added) {
        if (!original.started) {
            return;
        }
        started = true;
        if (original.sorted == null) {
            return;
        }
        if (sorted == null || epoch != original.epoch) {
            sorted = new IntAVLTreeSet();
            spread = original.spread.clone();
            owners = original.owners.clone();
            epoch = original.epoch;
        } else {
            spread = Growth.ensure(spread, graph.limit(), 0);
            added.forEach(vertex -> {
                spread[vertex] = original.spread[vertex];
                owners.put(spread[vertex], vertex);
            });
        }
    }

    /** In a replica, drops the label of a removed vertex. */
    void forgetCopied(int vertex) {
        if (sorted != null && vertex < spread.length) {
            owners.remove(spread[vertex], vertex);
        }
    }

    /** Drops the label of a removed vertex. The vertex must still have its id. */
    void forget(int vertex) {
        if (sorted != null && sorted.remove(vertex)) {
            owners.remove(spread[vertex]);
        }
    }

    private boolean isExact(int vertex) {
        long number = graph.table().number(vertex);
        return graph.table().name(vertex) == null && -EXACT <= number && number <= EXACT;
    }

    private void sortAll(IndexSet justRemoved) {
        IntAVLTreeSet all = new IntAVLTreeSet(graph.sortedVertices(), graph.table()::compare);
        justRemoved.forEach(all::add);
        spreadAll(all);
        sorted = all;
    }

    private void spreadAll(IntAVLTreeSet all) {
        spread = new double[graph.limit()];
        owners = new Double2IntOpenHashMap(all.size());
        double label = 0;
        for (int vertex : all.toIntArray()) {
            spread[vertex] = label++;
            owners.put(spread[vertex], vertex);
        }
    }

    private boolean place(int vertex, IntAVLTreeSet all) {
        var position = all.iterator(vertex);
        double below = position.hasPrevious() ? spread[all.iterator(vertex).previousInt()] : Double.NEGATIVE_INFINITY;
        double above = position.hasNext() ? spread[position.nextInt()] : Double.POSITIVE_INFINITY;
        double label;
        if (Double.isInfinite(below)) {
            label = Double.isInfinite(above) ? 0 : above - 1;
        } else {
            label = Double.isInfinite(above) ? below + 1 : below + (above - below) * STEP;
        }
        if (!(below < label && label < above)) {
            return false;
        }
        spread[vertex] = label;
        owners.put(label, vertex);
        return true;
    }
}

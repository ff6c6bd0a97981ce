package org.layph.formats.internal.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.Batches;
import org.layph.graph.Update.Kind;
import org.layph.graph.VertexId;

/** Draws updates that are each valid after those before them. New vertices get indexes from the graph's limit on. */
public final class UpdateModel {
    private static final int ATTEMPTS = 100;
    private static final int LOCAL_ATTEMPTS = 20;
    private static final double LEAST_FACTOR = 0.5;
    private static final double GREATEST_FACTOR = 2;
    private static final List<Kind> KINDS =
            List.of(Kind.ADD_EDGE, Kind.REMOVE_EDGE, Kind.SET_EDGE, Kind.ADD_VERTEX, Kind.REMOVE_VERTEX);

    /** Shares of all updates, the share of insertions that are local, and whether weight changes multiply. */
    public record Mix(
            double deletions, double weightChanges, double vertexChanges, double locality, boolean scaleWeights) {}

    private final GraphStore graph;
    private final Mix mix;
    private final @Nullable IntegerWeights weights;
    private final SplittableRandom random;
    private final EdgePool pool;
    private final LongArrayList newIds = new LongArrayList();
    private final IntArrayList living;
    private long nextId;

    public UpdateModel(GraphStore graph, Mix mix, @Nullable IntegerWeights weights, long seed) {
        this.graph = graph;
        this.mix = mix;
        this.weights = weights;
        this.random = new SplittableRandom(seed);
        this.pool = new EdgePool(graph, random);
        this.living = new IntArrayList(graph.vertexCount());
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (graph.isAlive(vertex)) {
                living.add(vertex);
                if (graph.table().name(vertex) == null) {
                    nextId = Math.max(nextId, graph.table().number(vertex) + 1);
                }
            }
        }
    }

    public Batches draw(int count, int batchSize) {
        double insertions = 1 - mix.deletions() - mix.weightChanges() - mix.vertexChanges();
        double[] shares = {
            insertions, mix.deletions(), mix.weightChanges(), mix.vertexChanges() / 2, mix.vertexChanges() / 2
        };
        double[] due = new double[shares.length];
        PackedUpdates updates = new PackedUpdates(count, batchSize);
        for (int drawn = 0; drawn < count; drawn++) {
            Cancellation.check();
            int turn = 0;
            for (int kind = 0; kind < due.length; kind++) {
                due[kind] += shares[kind];
                turn = due[kind] > due[turn] ? kind : turn;
            }
            due[turn]--;
            if (!attempt(KINDS.get(turn), updates) && !insert(updates) && !delete(updates)) {
                addVertex(updates);
            }
        }
        return updates;
    }

    private boolean attempt(Kind kind, PackedUpdates updates) {
        return switch (kind) {
            case REMOVE_EDGE -> delete(updates);
            case SET_EDGE -> reweigh(updates);
            case ADD_VERTEX -> addVertex(updates);
            case REMOVE_VERTEX -> removeVertex(updates);
            default -> insert(updates);
        };
    }

    private boolean insert(PackedUpdates updates) {
        boolean local = random.nextDouble() < mix.locality();
        for (int attempt = 0; attempt < ATTEMPTS && living.size() > 1; attempt++) {
            int source = anyVertex();
            int target = local && attempt < LOCAL_ATTEMPTS ? step(step(source)) : anyVertex();
            if (source != target && !pool.isRemoved(target) && !pool.joins(source, target)) {
                double weight = newWeight();
                pool.add(source, target, weight);
                updates.add(Kind.ADD_EDGE, id(source), id(target), weight);
                return true;
            }
        }
        return false;
    }

    private boolean delete(PackedUpdates updates) {
        EdgePool.Pick edge = pool.draw();
        if (edge == null) {
            return false;
        }
        pool.delete(edge);
        double weight = graph.out().isWeighted() ? edge.weight() : Double.NaN;
        updates.add(Kind.REMOVE_EDGE, id(edge.source()), id(edge.target()), weight);
        return true;
    }

    private boolean reweigh(PackedUpdates updates) {
        EdgePool.Pick edge = pool.draw();
        if (edge == null) {
            return false;
        }
        double weight = mix.scaleWeights() ? scaled(edge.weight()) : otherThan(edge.weight());
        pool.reweigh(edge, weight);
        updates.add(Kind.SET_EDGE, id(edge.source()), id(edge.target()), weight);
        return true;
    }

    /** The product is capped, since an update cannot have an infinite weight. */
    private double scaled(double old) {
        double weight = old * random.nextDouble(LEAST_FACTOR, GREATEST_FACTOR);
        return Double.isFinite(weight) ? weight : Math.copySign(Double.MAX_VALUE, old);
    }

    private double otherThan(double old) {
        double weight = newWeight();
        for (int attempt = 0; attempt < 4 && weight == old; attempt++) {
            weight = newWeight();
        }
        return weight;
    }

    private boolean addVertex(PackedUpdates updates) {
        while (graph.contains(VertexId.of(nextId))) {
            nextId++;
        }
        living.add(graph.limit() + newIds.size());
        newIds.add(nextId);
        VertexId id = VertexId.of(nextId++);
        updates.add(Kind.ADD_VERTEX, id, id, Double.NaN);
        return true;
    }

    private boolean removeVertex(PackedUpdates updates) {
        if (living.isEmpty()) {
            return false;
        }
        int vertex = living.set(random.nextInt(living.size()), living.topInt());
        living.popInt();
        pool.removeVertex(vertex);
        updates.add(Kind.REMOVE_VERTEX, id(vertex), id(vertex), Double.NaN);
        return true;
    }

    private int anyVertex() {
        return living.getInt(random.nextInt(living.size()));
    }

    /** A random neighbour in the untouched graph, or the vertex itself if it has none. */
    private int step(int vertex) {
        if (vertex >= graph.limit()) {
            return vertex;
        }
        Adjacency lists = graph.out().size(vertex) > 0 ? graph.out() : graph.in();
        return lists.size(vertex) == 0 ? vertex : lists.neighbour(vertex, random.nextInt(lists.size(vertex)));
    }

    private double newWeight() {
        return weights == null ? pool.typicalWeight() : weights.draw(random);
    }

    private VertexId id(int vertex) {
        return vertex < graph.limit() ? graph.table().id(vertex) : VertexId.of(newIds.getLong(vertex - graph.limit()));
    }
}

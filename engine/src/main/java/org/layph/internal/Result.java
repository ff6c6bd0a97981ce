package org.layph.internal;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.ValueChanges;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.program.VertexProgram;

/** Reads one query's result as users see it: by id, and normalized. Its view must not change during a call. */
public final class Result {

    private final QueryState query;
    private final EngineView engine;
    private final GraphStore graph;

    public Result(QueryState query, EngineView engine) {
        this.query = query;
        this.engine = engine;
        graph = engine.vertices();
    }

    public int indexOf(VertexId id) {
        return graph.require(id);
    }

    /** Returns the normalized value. Adding zero turns -0.0 into 0.0. */
    public double value(int vertex) {
        return query.values().value(vertex) / query.divisor() + 0.0;
    }

    public double[] vector(int vertex) {
        return hasVectors() ? query.values().vector(vertex) : new double[] {value(vertex)};
    }

    public Optional<VertexId> label(double value) {
        return query.program().valuesAreLabels()
                ? graph.labels().idOf(value).filter(id -> graph.table().indexOf(id) != VertexTable.ABSENT)
                : Optional.empty();
    }

    /** The best vertices, best first. */
    public int[] top(int count) {
        double sign = Traits.takesMinima(query.program()) ? -1 : 1;
        IntComparator worstFirst = (first, second) -> {
            int order = Double.compare(sign * value(first), sign * value(second));
            return order != 0 ? order : graph.table().compare(second, first);
        };
        IntHeapPriorityQueue best = new IntHeapPriorityQueue(worstFirst);
        for (int vertex = 0; count > 0 && vertex < graph.limit(); vertex++) {
            if (graph.isAlive(vertex) && (best.size() < count || worstFirst.compare(vertex, best.firstInt()) > 0)) {
                best.enqueue(vertex);
                if (best.size() > count) {
                    best.dequeueInt();
                }
            }
        }
        int[] vertices = new int[best.size()];
        for (int i = vertices.length - 1; i >= 0; i--) {
            vertices[i] = best.dequeueInt();
        }
        return vertices;
    }

    public List<VertexId> path(int vertex) {
        return Arrays.stream(forest().path(vertex)).mapToObj(graph.table()::id).toList();
    }

    public PathForest forest() {
        return query.forest(engine.graph());
    }

    /**
     * The first vertex of a vertex's path, or {@link PathForest#NONE}. A user's program may seed every vertex, but only
     * one of the given sources can be the nearest.
     */
    public int source(int vertex) {
        int root = forest().root(vertex);
        Set<VertexId> sources = Derivations.nearestSources(query.program());
        return root == PathForest.NONE
                        || sources.isEmpty()
                        || sources.contains(graph.table().id(root))
                ? root
                : PathForest.NONE;
    }

    /** The id of a vertex, or nothing for {@link PathForest#NONE}. */
    public Optional<VertexId> idOf(int vertex) {
        return vertex == PathForest.NONE
                ? Optional.empty()
                : Optional.of(graph.table().id(vertex));
    }

    public double naturalThreshold() {
        return query.traits().isApproximate() ? engine.settings().tolerance() : 0;
    }

    /** The old values of the vertices that the last batch changed by more than {@link #naturalThreshold}. */
    public Int2DoubleMap changes() {
        requireChanges();
        double threshold = naturalThreshold();
        Int2DoubleOpenHashMap oldValues = new Int2DoubleOpenHashMap();
        if (differs(query.oldDivisor(), query.divisor(), threshold)) {
            forEachLiving(vertex -> oldValues.put(vertex, query.values().value(vertex) / query.oldDivisor()));
        }
        forEachOldValue(oldValues::put);
        oldValues.int2DoubleEntrySet().removeIf(old -> !hasChanged(old.getIntKey(), old.getDoubleValue(), threshold));
        return oldValues;
    }

    public void requireChanges() {
        if (engine.settings().deferAssignment()) {
            throw new IllegalStateException("changes are not known while assignment is deferred");
        }
    }

    /** Visits at least the vertices whose raw value the last batch changed. The old value of a new vertex is NaN. */
    public void forEachOldValue(Values.OldValues visitor) {
        if (!query.hasSeenBatch()) {
            return;
        }
        GraphDelta delta = engine.lastDelta();
        IndexSet removedAndSeen = new IndexSet();
        Values.OldValues lived = (vertex, old) -> {
            if (graph.isAlive(vertex)
                    ? !delta.addedVertices().contains(vertex)
                    : delta.removedVertices().contains(vertex) && removedAndSeen.add(vertex)) {
                visitor.visit(vertex, translated(old / query.oldDivisor() + 0.0));
            }
        };
        ValuesBeforeBatch before = query.before();
        if (before == null) {
            query.values().forEachOldValue(lived);
        } else {
            before.forEachOldValue(query.values(), graph, lived);
        }
        delta.removedVertices().forEach(vertex -> {
            if (!removedAndSeen.contains(vertex)) {
                lived.visit(vertex, query.values().value(vertex));
            }
        });
        delta.addedVertices().forEach(vertex -> visitor.visit(vertex, Double.NaN));
    }

    /** Converts a value from before the last batch to the current labels, if that batch relabelled the graph. */
    public double translated(double oldValue) {
        return wasRelabelled() ? graph.labels().translate(oldValue) : oldValue;
    }

    public boolean wasRelabelled() {
        return engine.relabelled() && query.program().valuesAreLabels();
    }

    /** Whether a vertex that {@link #forEachOldValue} visited counts as changed at this threshold. */
    public boolean hasChanged(int vertex, double oldValue, double threshold) {
        return !graph.isAlive(vertex)
                || Double.isNaN(oldValue)
                || differs(oldValue, value(vertex), threshold)
                || (hasVectors() && query.values().vector(vertex).length > 1);
    }

    public void forEachLiving(IntConsumer action) {
        IntStream.range(0, graph.limit()).filter(graph::isAlive).forEach(action);
    }

    public long batches() {
        return engine.batches();
    }

    public QueryState query() {
        return query;
    }

    public GraphStore graph() {
        return graph;
    }

    public boolean differs(double before, double now, double threshold) {
        return ValueChanges.exceeds(
                before,
                now,
                threshold,
                query.traits().canBeLayered() && !query.program().valuesAreLabels());
    }

    private boolean hasVectors() {
        return !(query.program() instanceof VertexProgram);
    }
}

package org.layph.formats.internal.jgrapht;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.layph.graph.VertexId;

/**
 * Numbers a user's vertices, both ways. Numbers start at 0, follow the order of first sight and are never used again.
 * Other threads may look vertices up while one changes the mapping.
 */
public final class VertexMapping<V> {
    private final Map<V, VertexId> ids = new ConcurrentHashMap<>();
    private final Map<VertexId, V> vertices = new ConcurrentHashMap<>();
    private final Set<V> pinned = ConcurrentHashMap.newKeySet();
    private long next;

    VertexMapping() {}

    /** Empty for a vertex that was never mirrored, or was removed before the last batch. */
    public Optional<VertexId> idOf(V vertex) {
        return Optional.ofNullable(ids.get(vertex));
    }

    /** Empty for an id that was never given, or whose vertex was removed before the last batch. */
    public Optional<V> vertexOf(VertexId id) {
        return Optional.ofNullable(vertices.get(id));
    }

    /** Returns an id that the vertex keeps even while it is not in the graph, as the source of a query must. */
    public synchronized VertexId pin(V vertex) {
        pinned.add(vertex);
        return intern(vertex);
    }

    synchronized VertexId intern(V vertex) {
        VertexId id = ids.get(vertex);
        if (id == null) {
            id = VertexId.of(next++);
            vertices.put(id, vertex);
            ids.put(vertex, id);
        }
        return id;
    }

    synchronized void forget(V vertex) {
        VertexId id = pinned.contains(vertex) ? null : ids.remove(vertex);
        if (id != null) {
            vertices.remove(id);
        }
    }
}

package org.layph.internal.access;

import java.util.List;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** An engine's graph, readable only between batches. */
public record GuardedGraph(Graph graph, EngineLock lock) implements Graph {
    @Override
    public int vertexCount() {
        return lock.read(graph::vertexCount);
    }

    @Override
    public long edgeCount() {
        return lock.read(graph::edgeCount);
    }

    @Override
    public boolean isDirected() {
        return lock.read(graph::isDirected);
    }

    @Override
    public boolean contains(VertexId vertex) {
        return lock.read(() -> graph.contains(vertex));
    }

    @Override
    public List<VertexId> vertices() {
        return lock.read(graph::vertices);
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
        lock.read(() -> {
            graph.forEachEdge(visitor);
            return visitor;
        });
    }

    @Override
    public Graph copy() {
        return lock.read(graph::copy);
    }

    @Override
    public String toString() {
        return lock.read(graph::toString);
    }
}

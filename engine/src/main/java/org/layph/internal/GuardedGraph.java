package org.layph.internal;

import java.util.List;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** An engine's graph, readable only between batches. */
public record GuardedGraph(Graph graph, Gate gate) implements Graph {
    @Override
    public int vertexCount() {
        return gate.read(graph::vertexCount);
    }

    @Override
    public long edgeCount() {
        return gate.read(graph::edgeCount);
    }

    @Override
    public boolean isDirected() {
        return gate.read(graph::isDirected);
    }

    @Override
    public boolean contains(VertexId vertex) {
        return gate.read(() -> graph.contains(vertex));
    }

    @Override
    public List<VertexId> vertices() {
        return gate.read(graph::vertices);
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
        gate.read(() -> {
            graph.forEachEdge(visitor);
            return visitor;
        });
    }

    @Override
    public Graph copy() {
        return gate.read(graph::copy);
    }

    @Override
    public String toString() {
        return gate.read(graph::toString);
    }
}

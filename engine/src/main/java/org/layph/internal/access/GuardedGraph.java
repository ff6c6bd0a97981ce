package org.layph.internal.access;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.internal.EngineView;

/** An engine's graph, as of the last finished batch. The supplier gives the view that the present read must use. */
public record GuardedGraph(Supplier<EngineView> view, EngineLock lock) implements Graph {
    @Override
    public int vertexCount() {
        return read(engine -> engine.vertices().vertexCount());
    }

    @Override
    public long edgeCount() {
        return read(EngineView::edgeCount);
    }

    @Override
    public boolean isDirected() {
        return read(engine -> engine.vertices().isDirected());
    }

    @Override
    public boolean contains(VertexId vertex) {
        return read(engine -> engine.vertices().contains(vertex));
    }

    @Override
    public List<VertexId> vertices() {
        return read(engine -> engine.vertices().vertices());
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
        read(engine -> {
            engine.graph().forEachEdge(visitor);
            return visitor;
        });
    }

    @Override
    public Graph copy() {
        return read(engine -> engine.graph().copy());
    }

    @Override
    public String toString() {
        return read(engine -> engine.vertices().describe(engine.edgeCount()));
    }

    private <T> T read(Function<EngineView, T> reader) {
        return lock.read(() -> reader.apply(view.get()));
    }
}

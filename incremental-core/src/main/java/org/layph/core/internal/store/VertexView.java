package org.layph.core.internal.store;

import org.layph.graph.VertexId;
import org.layph.program.Vertex;

/** A stored vertex as programs see it. The JIT removes the object once the program is inlined. */
public record VertexView(GraphStore graph, int index) implements Vertex {
    @Override
    public VertexId id() {
        return graph.table().id(index);
    }

    @Override
    public boolean is(VertexId id) {
        return graph.table().is(index, id);
    }

    @Override
    public double label() {
        return graph.labels().of(index);
    }
}

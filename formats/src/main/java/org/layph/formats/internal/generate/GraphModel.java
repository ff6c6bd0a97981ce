package org.layph.formats.internal.generate;

import java.io.OutputStream;
import java.util.BitSet;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.output.EdgeListWriter;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

/** Draws the edges of a graph on the vertices 0 to n - 1, one at a time, into memory or into a file. Use it once. */
public abstract class GraphModel {
    /** What is known before any edge is drawn. The number of edges may be an estimate. */
    record Shape(int vertices, long edges, boolean directed, boolean simple, boolean weighted) {}

    interface EdgeSink {
        void edge(int source, int target, double weight);
    }

    abstract Shape shape();

    abstract void generate(EdgeSink sink, Monitor monitor);

    public final Graph build(Monitor monitor) {
        Shape shape = shape();
        HeapBudget.require("the generated graph", shape.vertices(), shape.edges(), shape.weighted());
        GraphDraft draft = new GraphDraft();
        for (int vertex = 0; vertex < shape.vertices(); vertex++) {
            draft.vertex(vertex);
        }
        generate(draft::edge, monitor);
        return draft.build(shape.directed(), shape.simple(), Adjacency.PAGE_SIZE);
    }

    /** Holds one bit a vertex, to find those without edges. */
    public final void write(OutputStream stream, Monitor monitor) {
        Shape shape = shape();
        int vertices = shape.vertices();
        EdgeListWriter writer = new EdgeListWriter(stream, shape.directed(), shape.weighted());
        BitSet linked = new BitSet(vertices);
        generate(
                (source, target, weight) -> {
                    linked.set(source);
                    linked.set(target);
                    writer.edge(source, target, weight);
                },
                monitor);
        for (int vertex = linked.nextClearBit(0); vertex < vertices; vertex = linked.nextClearBit(vertex + 1)) {
            writer.isolatedVertex(VertexId.of(vertex));
        }
        writer.flush();
    }

    /** Reports now and then, and at the end, that this many vertices are done. */
    static void progress(Monitor monitor, int done, int vertices) {
        if (done % (1 << 16) == 0 || done == vertices) {
            Cancellation.check();
            monitor.progress("generating", done, vertices);
        }
    }
}

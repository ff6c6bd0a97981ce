package org.layph.formats.internal.output;

import java.io.OutputStream;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.table.Preamble;
import org.layph.graph.VertexId;

/** Writes an edge list. What such a list cannot say stands in comments, which other tools skip and we read. */
public final class EdgeListWriter {
    private final TextOutput output;
    private final boolean weighted;

    public EdgeListWriter(OutputStream stream, boolean directed, boolean weighted) {
        this.output = new TextOutput(stream);
        this.weighted = weighted;
        if (!directed) {
            output.text(Preamble.UNDIRECTED).ascii('\n');
        }
        output.text(weighted ? "# source target weight\n" : "# source target\n");
    }

    public static void write(GraphStore graph, OutputStream stream) {
        EdgeListWriter writer =
                new EdgeListWriter(stream, graph.isDirected(), graph.out().isWeighted());
        graph.forEachEdge((source, target, weight) -> {
            writer.output.id(source).ascii(' ').id(target);
            writer.endEdge(weight);
        });
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            if (graph.isAlive(vertex)
                    && graph.out().size(vertex) == 0
                    && graph.in().size(vertex) == 0) {
                writer.isolatedVertex(graph.table().id(vertex));
            }
        }
        writer.flush();
    }

    public void edge(long source, long target, double weight) {
        output.integer(source).ascii(' ').integer(target);
        endEdge(weight);
    }

    public void isolatedVertex(VertexId id) {
        output.text(Preamble.VERTEX).id(id).ascii('\n');
    }

    public void flush() {
        output.flush();
    }

    private void endEdge(double weight) {
        if (weighted) {
            output.ascii(' ').number(weight);
        }
        output.ascii('\n');
    }
}

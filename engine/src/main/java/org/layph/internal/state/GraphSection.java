package org.layph.internal.state;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.graph.VertexId;

/** The graph in a state file: its ids, each vertex's edges as gaps between ascending positions, and its features. */
final class GraphSection {
    private GraphSection() {}

    static Positions write(GraphStore graph, StateOutput output) throws IOException {
        Positions positions = new Positions(
                graph, IntStream.range(0, graph.limit()).filter(graph::isAlive).toArray());
        output.flag(graph.isDirected());
        output.flag(graph.isSimple());
        output.flag(graph.out().isWeighted());
        output.number(positions.count());
        output.number(graph.edgeCount());
        writeIds(positions, output);
        for (int position = 0; position < positions.count(); position++) {
            writeEdges(position, positions, output);
        }
        int[] featured = IntStream.range(0, positions.count())
                .filter(position -> graph.features(positions.vertexAt(position)) != null)
                .toArray();
        output.number(featured.length);
        for (int position : featured) {
            output.number(position);
            output.reals(requireNonNull(graph.features(positions.vertexAt(position))));
        }
        return positions;
    }

    private static void writeIds(Positions positions, StateOutput output) throws IOException {
        VertexTable table = positions.graph().table();
        long previous = 0;
        for (int position = 0; position < positions.count(); position++) {
            int vertex = positions.vertexAt(position);
            String name = table.name(vertex);
            output.text(name == null ? "" : name);
            if (name == null) {
                output.signed(table.number(vertex) - previous);
                previous = table.number(vertex);
            }
        }
    }

    /** Writes a vertex's edges. Positions ascend with indexes, so the sorted neighbours give no negative gap. */
    private static void writeEdges(int position, Positions positions, StateOutput output) throws IOException {
        Adjacency out = positions.graph().out();
        int vertex = positions.vertexAt(position);
        int first = positions.graph().isDirected() ? 0 : out.lowerBound(vertex, vertex);
        output.number(out.size(vertex) - first);
        int previous = 0;
        for (int i = first; i < out.size(vertex); i++) {
            int target = positions.of(out.neighbour(vertex, i));
            output.number(target - previous);
            previous = target;
            if (out.isWeighted()) {
                output.real(out.weight(vertex, i));
            }
        }
    }

    static Positions read(StateInput input) throws IOException {
        boolean directed = input.flag();
        boolean simple = input.flag();
        boolean weighted = input.flag();
        int count = input.count(3);
        long edges = input.below(input.remaining() + 1);
        HeapBudget.require(input.file(), count, edges, weighted);
        GraphDraft draft = new GraphDraft();
        VertexTable ids = readIds(input, count);
        for (int position = 0; position < count; position++) {
            draft.vertex(ids.id(position));
        }
        for (int position = 0; position < count; position++) {
            int target = 0;
            for (int left = input.count(1); left > 0; left--) {
                target += input.intBelow(count - target);
                draft.edge(position, target, weighted ? input.finite() + 0.0 : 1);
            }
        }
        for (int left = input.count(2); left > 0; left--) {
            draft.features(input.intBelow(count), input.reals());
        }
        GraphStore graph = draft.build(directed, simple, Adjacency.PAGE_SIZE);
        if (graph.edgeCount() != edges) {
            throw input.damaged("it announces " + edges + " edges and has " + graph.edgeCount());
        }
        return new Positions(
                graph,
                IntStream.range(0, count)
                        .map(position -> graph.indexOf(ids.id(position)))
                        .toArray());
    }

    /** Returns a table in which each vertex's index is its position. */
    private static VertexTable readIds(StateInput input, int count) throws IOException {
        VertexTable ids = new VertexTable(count);
        long number = 0;
        for (int position = 0; position < count; position++) {
            String name = input.text();
            number += name.isEmpty() ? input.signed() : 0;
            if ((name.isEmpty() ? ids.intern(number) : ids.intern(VertexId.of(name))) != position) {
                throw input.damaged("it lists a vertex twice");
            }
        }
        return ids;
    }
}

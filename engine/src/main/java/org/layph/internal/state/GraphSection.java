package org.layph.internal.state;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.graph.VertexId;

/** The graph in a state file: its ids, each vertex's edges as gaps between ascending positions, and its features. */
final class GraphSection {
    private final Positions positions;
    private final boolean directed;
    private final boolean simple;
    private final long edges;
    private final boolean weighted;
    private final List<Supplier<CopiedEdges>> blocks = new ArrayList<>();
    private final @Nullable String[] names;
    private final long[] numbers;
    private final Int2ObjectMap<double[]> features = new Int2ObjectLinkedOpenHashMap<>();

    /** Takes all that {@link #write} needs from the graph. Unless it is detached, the edges are read only as they are written. */
    GraphSection(Positions positions, boolean detached) {
        this.positions = positions;
        GraphStore graph = positions.graph();
        weighted = graph.out().isWeighted();
        for (int position = 0; position < positions.count(); position += CopiedEdges.VERTICES) {
            int first = position;
            CopiedEdges copy = detached ? new CopiedEdges(positions, first) : null;
            blocks.add(() -> copy == null ? new CopiedEdges(positions, first) : copy);
        }
        directed = graph.isDirected();
        simple = graph.isSimple();
        edges = graph.edgeCount();
        names = new String[positions.count()];
        numbers = new long[positions.count()];
        for (int position = 0; position < positions.count(); position++) {
            int vertex = positions.vertexAt(position);
            names[position] = graph.table().name(vertex);
            numbers[position] = graph.table().number(vertex);
            // A batch replaces an array of features, and never changes one.
            double[] own = graph.features(vertex);
            if (own != null) {
                features.put(position, own);
            }
        }
    }

    void write(StateOutput output) throws IOException {
        output.flag(directed);
        output.flag(simple);
        output.flag(weighted);
        output.number(positions.count());
        output.number(edges);
        writeIds(output);
        for (Supplier<CopiedEdges> block : blocks) {
            block.get().write(output);
        }
        output.number(features.size());
        for (Int2ObjectMap.Entry<double[]> featured : features.int2ObjectEntrySet()) {
            output.number(featured.getIntKey());
            output.reals(featured.getValue());
        }
    }

    private void writeIds(StateOutput output) throws IOException {
        long previous = 0;
        for (int position = 0; position < positions.count(); position++) {
            String name = names[position];
            output.text(name == null ? "" : name);
            if (name == null) {
                output.signed(numbers[position] - previous);
                previous = numbers[position];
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

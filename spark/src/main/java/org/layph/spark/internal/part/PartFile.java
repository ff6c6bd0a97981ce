package org.layph.spark.internal.part;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.IdList;
import org.layph.spark.internal.transport.IdStreams;
import org.layph.spark.internal.transport.Storage;

/**
 * A part as a checkpoint holds it: its edges, its subgraphs, and which vertices other parts have too. Shortcuts and
 * values follow from those.
 */
public record PartFile(GraphStore graph, List<int[]> eliminationOrders, IntPredicate shared) {
    /** What the names of these files start with. */
    public static final String PREFIX = "layph-part-";

    private static final int DROPPED = -1;

    /**
     * Writes the living vertices that pass {@code keep}, which must accept every vertex with edges. Returns the file's
     * name, which is unique so that two attempts at a task never write to the same file.
     */
    public String write(Storage storage, long batch, int part, IntPredicate keep) {
        String name = PREFIX + batch + "-" + part + "-" + UUID.randomUUID();
        int[] kept = IntStream.range(0, graph.limit())
                .filter(graph::isAlive)
                .filter(keep)
                .toArray();
        int[] positions = new int[graph.limit()];
        Arrays.fill(positions, DROPPED);
        for (int position = 0; position < kept.length; position++) {
            positions[kept[position]] = position;
        }
        storage.writeDurably(name, out -> {
            out.writeBoolean(graph.isDirected());
            out.writeBoolean(graph.isSimple());
            out.writeBoolean(graph.out().isWeighted());
            out.writeInt(kept.length);
            for (int vertex : kept) {
                IdStreams.write(out, graph.table().id(vertex));
            }
            for (int vertex : kept) {
                writeEdges(out, vertex, positions);
            }
            writeOrders(out, positions);
            for (int vertex : kept) {
                out.writeBoolean(shared.test(vertex));
            }
        });
        return name;
    }

    private void writeEdges(DataOutputStream out, int vertex, int[] positions) throws IOException {
        Adjacency lists = graph.out();
        int first = graph.isDirected() ? 0 : lists.lowerBound(vertex, vertex);
        out.writeInt(lists.size(vertex) - first);
        for (int i = first; i < lists.size(vertex); i++) {
            out.writeInt(positions[lists.neighbour(vertex, i)]);
            if (lists.isWeighted()) {
                out.writeDouble(lists.weight(vertex, i));
            }
        }
    }

    private void writeOrders(DataOutputStream out, int[] positions) throws IOException {
        for (int[] order : eliminationOrders) {
            int[] kept = Arrays.stream(order)
                    .map(vertex -> positions[vertex])
                    .filter(position -> position != DROPPED)
                    .toArray();
            if (kept.length > 0) {
                out.writeInt(kept.length);
                for (int position : kept) {
                    out.writeInt(position);
                }
            }
        }
        out.writeInt(0);
    }

    static PartFile read(Storage storage, String name) {
        try (DataInputStream in = storage.open(name)) {
            return read(in);
        } catch (IOException failure) {
            throw storage.failure("read", name, failure);
        }
    }

    private static PartFile read(DataInputStream in) throws IOException {
        boolean directed = in.readBoolean();
        boolean simple = in.readBoolean();
        boolean weighted = in.readBoolean();
        int count = in.readInt();
        IdList ids = new IdList();
        GraphDraft draft = new GraphDraft();
        for (int position = 0; position < count; position++) {
            VertexId id = IdStreams.read(in);
            ids.add(id);
            draft.vertex(id);
        }
        for (int position = 0; position < count; position++) {
            for (int left = in.readInt(); left > 0; left--) {
                draft.edge(position, in.readInt(), weighted ? in.readDouble() : 1);
            }
        }
        GraphStore graph = draft.build(directed, simple, Adjacency.PAGE_SIZE);
        List<int[]> orders = new ArrayList<>();
        for (int length = in.readInt(); length > 0; length = in.readInt()) {
            int[] order = new int[length];
            for (int slot = 0; slot < length; slot++) {
                order[slot] = graph.indexOf(ids.get(in.readInt()));
            }
            orders.add(order);
        }
        return new PartFile(graph, orders, readShared(in, graph, ids, orders)::get);
    }

    /** Reads which vertices are shared. A file of version 0.1.0 lacks these flags, so all its hosts count as shared. */
    private static BitSet readShared(DataInputStream in, GraphStore graph, IdList ids, List<int[]> orders)
            throws IOException {
        byte[] flags = in.readNBytes(ids.size());
        BitSet shared = new BitSet();
        shared.set(0, graph.limit());
        orders.forEach(order -> Arrays.stream(order).forEach(shared::clear));
        for (int position = 0; position < flags.length; position++) {
            shared.set(graph.indexOf(ids.get(position)), flags[position] != 0);
        }
        return shared;
    }
}

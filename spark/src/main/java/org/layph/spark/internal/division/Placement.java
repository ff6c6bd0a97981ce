package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.IntPredicate;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.spark.internal.input.EdgeBlock;
import org.layph.spark.internal.part.PartFile;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.transport.IdList;
import org.layph.spark.internal.transport.Wire;
import scala.Tuple2;

/**
 * Sends each edge to one part. An edge between two parts goes to the part of the end with the lower degree, so only a
 * few vertices, of high degree, become shared. The rule is symmetric, so all edges between two vertices stay together.
 */
final class Placement {
    private final Labelling parts;
    private final Bucket bucket;

    /** Tells a part which of its vertices other parts may have too. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Shared(long[] keys) implements Serializable {}

    /** Takes a labelling whose nodes are vertices and whose labels are part numbers. */
    Placement(Labelling parts) {
        this.parts = parts;
        bucket = parts.bucket;
    }

    /** Groups edges by the bucket of their lesser key, since that bucket knows the parts of both ends. */
    static Map<Integer, EdgeBlock> toBuckets(EdgeBlock block, int buckets) {
        return block.split(edge -> Shuffle.bucketOf(Math.min(block.sourceKey(edge), block.targetKey(edge)), buckets));
    }

    /** Returns the messages that send edges to their parts. Blocks are decoded lazily, to save memory. */
    Iterator<Tuple2<Integer, byte[]>> place(Iterator<byte[]> blocks) {
        return new Iterator<>() {
            private Iterator<Tuple2<Integer, byte[]>> messages = announceShared();

            @Override
            public boolean hasNext() {
                while (!messages.hasNext() && blocks.hasNext()) {
                    EdgeBlock block = Wire.decode(blocks.next(), EdgeBlock.class);
                    messages =
                            Shuffle.of(block.split(edge -> partOfEdge(block.sourceKey(edge), block.targetKey(edge))));
                }
                return messages.hasNext();
            }

            @Override
            public Tuple2<Integer, byte[]> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return messages.next();
            }
        };
    }

    private int partOfEdge(long source, long target) {
        int node = Arrays.binarySearch(bucket.nodes, Math.min(source, target));
        if (source == target) {
            return (int) parts.labels[node];
        }
        long other = Math.max(source, target);
        int owner = Shuffle.bucketOf(other, bucket.buckets);
        return partOfArc(
                node,
                Arrays.binarySearch(bucket.ghosts, bucket.ghostStarts[owner], bucket.ghostStarts[owner + 1], other));
    }

    private int partOfArc(int node, int ghost) {
        int order = Float.compare(bucket.volumes[node], parts.ghostVolumes[ghost]);
        boolean smaller = order < 0 || (order == 0 && bucket.nodes[node] < bucket.ghosts[ghost]);
        return (int) (smaller ? parts.labels[node] : parts.ghostLabels[ghost]);
    }

    private Iterator<Tuple2<Integer, byte[]>> announceShared() {
        Int2ObjectOpenHashMap<LongArrayList> shared = new Int2ObjectOpenHashMap<>();
        IndexSet holders = new IndexSet();
        for (int node = 0; node < bucket.nodes.length; node++) {
            holders.clear();
            holders.add((int) parts.labels[node]);
            for (int arc = bucket.starts[node]; arc < bucket.starts[node + 1]; arc++) {
                holders.add(partOfArc(node, bucket.neighbours[arc]));
            }
            for (int i = 0; holders.size() > 1 && i < holders.size(); i++) {
                shared.computeIfAbsent(holders.get(i), absent -> new LongArrayList())
                        .add(bucket.nodes[node]);
            }
        }
        Shuffle shuffle = new Shuffle();
        shared.forEach((part, keys) -> shuffle.send(part, new Shared(keys.toLongArray())));
        return shuffle.messages();
    }

    /** Builds a part from its messages, finds its subgraphs and writes it. Returns the name of the file. */
    static String build(PartSettings setup, int part, Iterator<byte[]> messages, boolean directed, boolean simple) {
        LongOpenHashSet shared = new LongOpenHashSet();
        List<EdgeBlock> blocks = new ArrayList<>();
        messages.forEachRemaining(bytes -> {
            Object message = Wire.decode(bytes, Object.class);
            if (message instanceof EdgeBlock block) {
                blocks.add(block);
            } else {
                Arrays.stream(((Shared) message).keys()).forEach(shared::add);
            }
        });
        blocks.sort(Comparator.comparingLong(EdgeBlock::order).reversed());
        GraphDraft draft = new GraphDraft();
        while (!blocks.isEmpty()) {
            blocks.remove(blocks.size() - 1).addTo(draft);
        }
        GraphStore graph = draft.build(directed, simple, Adjacency.PAGE_SIZE);
        IntPredicate isShared =
                vertex -> shared.contains(IdList.keyOf(graph.table().id(vertex)));
        return new PartFile(graph, setup.layer(graph, isShared), isShared)
                .write(setup.storage(), 0, part, vertex -> true);
    }
}

package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Map;
import org.layph.spark.internal.input.EdgeBlock;

/** Weighted arcs between node keys. Each arc is sent to the bucket of its start key. */
final class KeyedArcs implements Serializable {
    private static final long serialVersionUID = 1L;

    long[] from = {};
    long[] to = {};
    float[] weights = {};
    int size;

    /** Returns both arcs of each edge in the block, grouped by the bucket of their start. */
    static Map<Integer, KeyedArcs> of(EdgeBlock block, int buckets) {
        Int2ObjectOpenHashMap<KeyedArcs> byBucket = new Int2ObjectOpenHashMap<>();
        for (int edge = 0; edge < block.size(); edge++) {
            add(byBucket, buckets, block.sourceKey(edge), block.targetKey(edge), 1);
            add(byBucket, buckets, block.targetKey(edge), block.sourceKey(edge), 1);
        }
        return byBucket;
    }

    static void add(Int2ObjectOpenHashMap<KeyedArcs> byBucket, int buckets, long start, long end, double weight) {
        KeyedArcs arcs = byBucket.computeIfAbsent(Shuffle.bucketOf(start, buckets), absent -> new KeyedArcs());
        arcs.from = LongArrays.grow(arcs.from, arcs.size + 1);
        arcs.to = LongArrays.grow(arcs.to, arcs.size + 1);
        arcs.weights = FloatArrays.grow(arcs.weights, arcs.size + 1);
        arcs.from[arcs.size] = start;
        arcs.to[arcs.size] = end;
        arcs.weights[arcs.size++] = (float) weight;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        from = LongArrays.trim(from, size);
        to = LongArrays.trim(to, size);
        weights = FloatArrays.trim(weights, size);
        out.defaultWriteObject();
    }
}

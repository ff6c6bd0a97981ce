package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.layph.spark.internal.transport.Wire;

/**
 * The nodes of a symmetric graph whose keys hash to one partition, with their arcs. A node is a vertex, or after a
 * contraction a cluster. A bucket does not depend on the order in which its arcs arrive, so a task may be rerun.
 *
 * <p>Because the graph is symmetric, the nodes that one bucket lists in {@link #neighboursByBucket} for a second bucket are
 * exactly the second bucket's ghosts from the first, in the same order. Labels can therefore be sent without keys.
 */
final class Bucket implements Serializable {
    private static final long serialVersionUID = 1L;

    final int number;
    final int buckets;

    /** The keys of the nodes, ascending. */
    final long[] nodes;

    /** For each node, the total weight of its arcs, including the arcs inside a cluster. */
    final float[] volumes;

    /** The keys of all neighbours of the nodes (the ghosts), sorted by bucket and then by key. */
    final long[] ghosts;

    /** For each bucket, the index in {@link #ghosts} of its first ghost. */
    final int[] ghostStarts;

    /** For each bucket, the nodes of this bucket that have a neighbour in that bucket. */
    final int[][] neighboursByBucket;

    /** For each node, the index of its first arc. */
    final int[] starts;

    /** For each arc, the index of its target in {@link #ghosts}. */
    int[] neighbours = {};

    float[] weights = {};

    Bucket(int number, int buckets, Iterator<byte[]> messages) {
        this.number = number;
        this.buckets = buckets;
        List<KeyedArcs> arcs = new ArrayList<>();
        messages.forEachRemaining(message -> arcs.add(Wire.decode(message, KeyedArcs.class)));
        Long2IntOpenHashMap nodeOfKey = new Long2IntOpenHashMap();
        Long2IntOpenHashMap ghostOfKey = new Long2IntOpenHashMap();
        for (KeyedArcs some : arcs) {
            for (int arc = 0; arc < some.size; arc++) {
                nodeOfKey.addTo(some.from[arc], 1);
                if (some.from[arc] != some.to[arc]) {
                    ghostOfKey.put(some.to[arc], 0);
                }
            }
        }
        nodes = nodeOfKey.keySet().longStream().sorted().toArray();
        starts = new int[nodes.length + 1];
        for (int node = 0; node < nodes.length; node++) {
            starts[node + 1] = starts[node] + nodeOfKey.put(nodes[node], node);
        }
        ghostStarts = new int[buckets + 1];
        ghosts = numberGhosts(ghostOfKey);
        volumes = new float[nodes.length];
        scatter(arcs, nodeOfKey, ghostOfKey);
        neighboursByBucket = findAudiences();
    }

    static Bucket of(Iterator<byte[]> partition) {
        byte[] bytes = partition.next();
        // Reading to the end lets Spark release the block.
        partition.forEachRemaining(none -> {});
        return Wire.decode(bytes, Bucket.class);
    }

    /** Returns the number of nodes plus the number of arcs. */
    long size() {
        return (long) nodes.length + neighbours.length;
    }

    private long[] numberGhosts(Long2IntOpenHashMap ghostOfKey) {
        long[] ascending = ghostOfKey.keySet().longStream().sorted().toArray();
        for (long key : ascending) {
            ghostStarts[Shuffle.bucketOf(key, buckets) + 1]++;
        }
        Arrays.parallelPrefix(ghostStarts, Integer::sum);
        int[] next = ghostStarts.clone();
        long[] keys = new long[ascending.length];
        for (long key : ascending) {
            int ghost = next[Shuffle.bucketOf(key, buckets)]++;
            keys[ghost] = key;
            ghostOfKey.put(key, ghost);
        }
        return keys;
    }

    /** Sorts each node's arcs, merges parallel ones, and keeps loops only in the volume. */
    private void scatter(List<KeyedArcs> arcs, Long2IntOpenHashMap nodeOfKey, Long2IntOpenHashMap ghostOfKey) {
        long[] entries = new long[starts[nodes.length]];
        int[] next = starts.clone();
        while (!arcs.isEmpty()) {
            KeyedArcs some = arcs.remove(arcs.size() - 1);
            for (int arc = 0; arc < some.size; arc++) {
                long ghost = some.from[arc] == some.to[arc] ? -1 : ghostOfKey.get(some.to[arc]);
                entries[next[nodeOfKey.get(some.from[arc])]++] = ghost << 32 | Float.floatToIntBits(some.weights[arc]);
            }
        }
        neighbours = new int[entries.length];
        weights = new float[entries.length];
        int kept = 0;
        for (int node = 0; node < nodes.length; node++) {
            int from = starts[node];
            starts[node] = kept;
            Arrays.sort(entries, from, next[node]);
            double volume = 0;
            for (int i = from; i < next[node]; i++) {
                int ghost = (int) (entries[i] >> 32);
                float weight = Float.intBitsToFloat((int) entries[i]);
                volume += weight;
                if (ghost >= 0) {
                    if (kept == starts[node] || neighbours[kept - 1] != ghost) {
                        neighbours[kept++] = ghost;
                    }
                    weights[kept - 1] += weight;
                }
            }
            volumes[node] = (float) volume;
        }
        starts[nodes.length] = kept;
        neighbours = Arrays.copyOf(neighbours, kept);
        weights = Arrays.copyOf(weights, kept);
    }

    private int[][] findAudiences() {
        IntArrayList[] lists = new IntArrayList[buckets];
        Arrays.setAll(lists, bucket -> new IntArrayList());
        for (int node = 0; node < nodes.length; node++) {
            int bucket = -1;
            for (int arc = starts[node]; arc < starts[node + 1]; arc++) {
                if (neighbours[arc] >= ghostStarts[bucket + 1]) {
                    bucket = Shuffle.bucketOf(ghosts[neighbours[arc]], buckets);
                    lists[bucket].add(node);
                }
            }
        }
        return Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }
}

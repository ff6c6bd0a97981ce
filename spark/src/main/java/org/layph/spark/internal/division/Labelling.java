package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import org.layph.spark.internal.transport.Wire;
import scala.Tuple2;

/** A bucket with a label for each of its nodes and their neighbours, and the steps that compute new labels. */
final class Labelling {
    /** Nodes without neighbours are put into this many clusters for each bucket. */
    private static final int POOLS = 16;

    private static final int OWN = -1;

    final Bucket bucket;
    final long[] labels;
    final long[] ghostLabels;
    final float[] ghostVolumes;

    Labelling(Iterator<byte[]> partition, Iterator<byte[]> inbox) {
        bucket = Bucket.of(partition);
        labels = new long[bucket.nodes.length];
        ghostLabels = new long[bucket.ghosts.length];
        ghostVolumes = new float[bucket.ghosts.length];
        inbox.forEachRemaining(bytes -> {
            NeighbourLabels message = Wire.decode(bytes, NeighbourLabels.class);
            int count = message.labels().length;
            if (message.from() == OWN) {
                System.arraycopy(message.labels(), 0, labels, 0, count);
            } else {
                System.arraycopy(message.labels(), 0, ghostLabels, bucket.ghostStarts[message.from()], count);
                System.arraycopy(message.volumes(), 0, ghostVolumes, bucket.ghostStarts[message.from()], count);
            }
        });
    }

    /** Returns the messages that send each node's label to its own bucket and to the buckets of its neighbours. */
    static Iterator<Tuple2<Integer, byte[]>> announce(Bucket bucket, long[] labels) {
        Shuffle shuffle = new Shuffle();
        shuffle.send(bucket.number, new NeighbourLabels(OWN, labels, new float[0]));
        for (int other = 0; other < bucket.buckets; other++) {
            int[] audience = bucket.neighboursByBucket[other];
            NeighbourLabels message =
                    new NeighbourLabels(bucket.number, new long[audience.length], new float[audience.length]);
            for (int i = 0; i < audience.length; i++) {
                message.labels()[i] = labels[audience[i]];
                message.volumes()[i] = bucket.volumes[audience[i]];
            }
            if (audience.length > 0) {
                shuffle.send(other, message);
            }
        }
        return shuffle.messages();
    }

    /** Returns labels that put each node in its own cluster. Isolated nodes are pooled, as no vote can join them. */
    static long[] singletons(Bucket bucket) {
        long[] labels = bucket.nodes.clone();
        for (int node = 0; node < labels.length; node++) {
            if (bucket.starts[node] == bucket.starts[node + 1]) {
                labels[node] = pool(labels[node], bucket.buckets);
            }
        }
        return labels;
    }

    static long pool(long key, int buckets) {
        return Long.MIN_VALUE + Shuffle.bucketOf(~key, POOLS * buckets);
    }

    /**
     * Lets half of the nodes take the label with the most votes among their neighbours. The other half follow in the
     * next round, because neighbours that moved at the same time could swap labels for ever.
     *
     * @param dampHubs whether neighbours of large volume count less, so that a hub's label does not spread everywhere
     */
    long[] vote(int round, boolean dampHubs) {
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        int[] candidates = new int[ghostLabels.length];
        float[] voterWeights = new float[ghostLabels.length];
        for (int ghost = 0; ghost < candidates.length; ghost++) {
            candidates[ghost] = numbers.computeIfAbsent(ghostLabels[ghost], absent -> numbers.size());
            voterWeights[ghost] = dampHubs ? (float) (1 / Math.sqrt(ghostVolumes[ghost])) : 1;
        }
        double[] votes = new double[numbers.size()];
        long[] chosen = labels.clone();
        for (int node = 0; node < chosen.length; node++) {
            if ((HashCommon.murmurHash3(bucket.nodes[node] + 31L * (round / 2 + 1)) + round) % 2 != 0) {
                continue;
            }
            for (int arc = bucket.starts[node]; arc < bucket.starts[node + 1]; arc++) {
                votes[candidates[bucket.neighbours[arc]]] += bucket.weights[arc] * voterWeights[bucket.neighbours[arc]];
            }
            int present = numbers.getOrDefault(labels[node], -1);
            double most = present < 0 ? 0 : votes[present];
            for (int arc = bucket.starts[node]; arc < bucket.starts[node + 1]; arc++) {
                int ghost = bucket.neighbours[arc];
                if (votes[candidates[ghost]] > most) {
                    most = votes[candidates[ghost]];
                    chosen[node] = ghostLabels[ghost];
                }
                votes[candidates[ghost]] = 0;
            }
        }
        return chosen;
    }

    /** Returns, by label, the volume that each cluster has in this bucket, if that exceeds the given volume. */
    Map<Long, Double> heavierThan(double volume) {
        Long2DoubleOpenHashMap volumes = new Long2DoubleOpenHashMap();
        for (int node = 0; node < labels.length; node++) {
            volumes.addTo(labels[node], bucket.volumes[node]);
        }
        volumes.long2DoubleEntrySet().removeIf(entry -> entry.getDoubleValue() <= volume);
        return new HashMap<>(volumes);
    }

    /** Returns labels that split each cluster in the map at random into the number of pieces that the map gives. */
    long[] breakUp(Map<Long, Integer> pieces) {
        long[] broken = labels.clone();
        for (int node = 0; node < broken.length; node++) {
            Integer count = pieces.get(labels[node]);
            if (count != null) {
                broken[node] = HashCommon.murmurHash3(labels[node]) + Shuffle.bucketOf(~bucket.nodes[node], count);
            }
        }
        return broken;
    }

    /** Contracts each cluster to one node, and returns this bucket's share of the resulting arcs by destination. */
    Map<Integer, KeyedArcs> contract() {
        int[] order = IntStream.range(0, labels.length).toArray();
        LongArrays.radixSortIndirect(order, labels, true);
        Int2ObjectOpenHashMap<KeyedArcs> byBucket = new Int2ObjectOpenHashMap<>();
        int next = 0;
        while (next < order.length) {
            long label = labels[order[next]];
            Long2DoubleOpenHashMap links = new Long2DoubleOpenHashMap();
            double inside = 0;
            for (; next < order.length && labels[order[next]] == label; next++) {
                int node = order[next];
                inside += bucket.volumes[node];
                for (int arc = bucket.starts[node]; arc < bucket.starts[node + 1]; arc++) {
                    if (ghostLabels[bucket.neighbours[arc]] != label) {
                        links.addTo(ghostLabels[bucket.neighbours[arc]], bucket.weights[arc]);
                        inside -= bucket.weights[arc];
                    }
                }
            }
            KeyedArcs.add(byBucket, bucket.buckets, label, label, Math.max(0, inside));
            links.long2DoubleEntrySet()
                    .fastForEach(link ->
                            KeyedArcs.add(byBucket, bucket.buckets, label, link.getLongKey(), link.getDoubleValue()));
        }
        return byBucket;
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record NeighbourLabels(int from, long[] labels, float[] volumes) implements Serializable {}
}

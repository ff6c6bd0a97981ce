package org.layph.spark.internal.division;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.layering.internal.Louvain;

/** Finds Louvain communities in the contracted graph on the driver, and packs them into parts of equal volume. */
final class Packing {
    /** A community is capped at a part's volume divided by this number, so that the parts come out nearly equal. */
    static final int COMMUNITIES_PER_PART = 4;

    private static final double SLACK = 1.05;
    private static final double SIZE_UNITS = 1 << 28;

    private final int parts;
    private final int[] offsets;
    private final double[] volumes;
    private final Adjacency lists;

    private Packing(List<Bucket> buckets) {
        parts = buckets.size();
        offsets = new int[parts + 1];
        for (Bucket bucket : buckets) {
            offsets[bucket.number + 1] = offsets[bucket.number] + bucket.nodes.length;
        }
        volumes = new double[offsets[parts]];
        lists = new Adjacency(volumes.length, true, Adjacency.PAGE_SIZE);
        for (Bucket bucket : buckets) {
            int[] ghosts = new int[bucket.ghosts.length];
            Arrays.setAll(ghosts, ghost -> {
                int owner = Shuffle.bucketOf(bucket.ghosts[ghost], parts);
                return offsets[owner] + Arrays.binarySearch(buckets.get(owner).nodes, bucket.ghosts[ghost]);
            });
            for (int node = 0; node < bucket.nodes.length; node++) {
                volumes[offsets[bucket.number] + node] = bucket.volumes[node];
                for (int arc = bucket.starts[node]; arc < bucket.starts[node + 1]; arc++) {
                    lists.append(offsets[bucket.number] + node, ghosts[bucket.neighbours[arc]], bucket.weights[arc]);
                }
            }
        }
    }

    /** Returns a table for each bucket with the parts of its nodes. There are as many parts as buckets. */
    static List<Projection.Table> of(List<Bucket> buckets) {
        Packing packing = new Packing(buckets);
        long[] partOfNode = packing.pack();
        return buckets.stream()
                .map(bucket -> new Projection.Table(
                        bucket.nodes,
                        Arrays.copyOfRange(
                                partOfNode, packing.offsets[bucket.number], packing.offsets[bucket.number + 1])))
                .toList();
    }

    /**
     * Returns the part of each node. The communities are placed largest first, each into the part to which it has the
     * most edges, among the parts that still have room.
     */
    private long[] pack() {
        double total = Arrays.stream(volumes).sum();
        int[] sizes = Arrays.stream(volumes)
                .mapToInt(volume -> (int) (volume / total * SIZE_UNITS))
                .toArray();
        int cap = (int) (SIZE_UNITS / parts / COMMUNITIES_PER_PART);
        int[][] communities = Louvain.divideContracted(lists, sizes, volumes, cap, new Workers(1))
                .members();
        double[] weights = Arrays.stream(communities)
                .mapToDouble(members -> Arrays.stream(members)
                        .mapToDouble(node -> volumes[node])
                        .sum())
                .toArray();
        int[] order = IntStream.range(0, communities.length).toArray();
        IntArrays.mergeSort(order, (first, second) -> Double.compare(weights[second], weights[first]));
        long[] partOfNode = new long[volumes.length];
        Arrays.fill(partOfNode, -1);
        double[] loads = new double[parts];
        for (int community : order) {
            int part = choose(
                    links(communities[community], partOfNode), loads, SLACK * total / parts - weights[community]);
            loads[part] += weights[community];
            for (int node : communities[community]) {
                partOfNode[node] = part;
            }
        }
        return partOfNode;
    }

    private double[] links(int[] members, long[] partOfNode) {
        double[] links = new double[parts];
        for (int node : members) {
            for (int i = 0; i < lists.size(node); i++) {
                long part = partOfNode[lists.neighbour(node, i)];
                if (part >= 0) {
                    links[(int) part] += lists.weight(node, i);
                }
            }
        }
        return links;
    }

    private static int choose(double[] links, double[] loads, double fullAt) {
        int best = 0;
        for (int part = 0; part < loads.length; part++) {
            links[part] = loads[part] <= fullAt ? links[part] : -1;
            if (links[part] > links[best] || (links[part] == links[best] && loads[part] < loads[best])) {
                best = part;
            }
        }
        return best;
    }
}

package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.IndexSet;

/**
 * Computes a table by the bucket method. Each vertex of the longer list searches upwards once, and leaves its weight in a bucket at each slot
 * that it settles. Each vertex of the shorter list then searches upwards and across the core, and reads the buckets on its way.
 */
final class ManyToMany {
    private final RouteSearch search;

    /** Whether the searches that read the buckets go forward. */
    private final boolean forward;

    private final int width;
    private final Long2ObjectOpenHashMap<Bucket> byPlace = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectOpenHashMap<Bucket> byCoreVertex = new Long2ObjectOpenHashMap<>();
    private final IndexSet coreVertices = new IndexSet();

    /** The searches that came by one slot, as their positions in the longer list, with their weights. */
    private record Bucket(IntArrayList cells, DoubleArrayList weights) {}

    private ManyToMany(RouteSearch search, int[] longer, boolean forward) {
        this.search = search;
        this.forward = forward;
        width = longer.length;
        SearchSpace space = search.upward.space(!forward);
        for (int cell = 0; cell < width; cell++) {
            SearchFront top = search.climb(longer[cell], !forward);
            for (int i = 0; i < space.size; i++) {
                add(byPlace, space.places[i], cell, space.weights[i]);
            }
            for (int i = 0; i < top.size; i++) {
                add(byCoreVertex, top.vertices[i], cell, top.weight(i, !forward));
                coreVertices.add(top.vertices[i]);
            }
        }
    }

    static double[][] weights(RouteSearch search, int[] sources, int[] targets) {
        if (sources.length <= targets.length) {
            return Arrays.stream(sources)
                    .mapToObj(new ManyToMany(search, targets, true)::row)
                    .toArray(double[][]::new);
        }
        ManyToMany buckets = new ManyToMany(search, sources, false);
        double[][] table = new double[sources.length][targets.length];
        for (int target = 0; target < targets.length; target++) {
            double[] column = buckets.row(targets[target]);
            for (int source = 0; source < sources.length; source++) {
                table[source][target] = column[source];
            }
        }
        return table;
    }

    private static void add(Long2ObjectOpenHashMap<Bucket> buckets, long key, int cell, double weight) {
        Bucket bucket = buckets.computeIfAbsent(key, absent -> new Bucket(new IntArrayList(2), new DoubleArrayList(2)));
        bucket.cells().add(cell);
        bucket.weights().add(weight);
    }

    private double[] row(int vertex) {
        double[] row = new double[width];
        Arrays.fill(row, search.algebra.zero());
        SearchFront top = search.climb(vertex, forward);
        SearchSpace space = search.upward.space(forward);
        for (int i = 0; i < space.size; i++) {
            join(byPlace.get(space.places[i]), space.weights[i], row);
        }
        search.core.reach(search.topology(), top, forward, coreVertices);
        coreVertices.forEach(host -> join(byCoreVertex.get(host), search.core.weight(host, forward), row));
        return row;
    }

    private void join(@Nullable Bucket bucket, double weight, double[] row) {
        if (bucket != null) {
            search.upward.join(
                    weight,
                    bucket.cells().elements(),
                    bucket.weights().elements(),
                    bucket.cells().size(),
                    row);
        }
    }
}

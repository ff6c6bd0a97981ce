package org.layph.formats.internal.generate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;

/**
 * The edges of a graph as a stream of updates would leave them, held as differences from the untouched graph.
 *
 * <p>An original edge is known by its place in the out-lists. No two added edges join the same pair, and none joins a
 * pair that still has an original edge.
 */
final class EdgePool {
    private static final int BLOCK = 16;
    private static final int DRAWS_BEFORE_SWEEP = 200;

    /** An edge, and where the pool keeps it: the place of an original one, or the complement of an added one's index. */
    record Pick(int source, int target, double weight, long place) {}

    private final GraphStore graph;
    private final Adjacency out;
    private final SplittableRandom random;
    private final long[] placeOfBlock;
    private final LongOpenHashSet deletedPlaces = new LongOpenHashSet();
    private final LongArrayList added = new LongArrayList();
    private final DoubleArrayList addedWeights = new DoubleArrayList();
    private final LongOpenHashSet addedPairs = new LongOpenHashSet();
    private final BitSet removedVertices = new BitSet();

    /** Once most original edges are gone, the places of those that may be left. */
    private @Nullable LongArrayList survivors;

    EdgePool(GraphStore graph, SplittableRandom random) {
        this.graph = graph;
        this.out = graph.out();
        this.random = random;
        placeOfBlock = new long[graph.limit() / BLOCK + 1];
        long place = 0;
        for (int vertex = 0; vertex <= graph.limit(); vertex++) {
            if (vertex % BLOCK == 0) {
                placeOfBlock[vertex / BLOCK] = place;
            }
            place += vertex < graph.limit() ? out.size(vertex) : 0;
        }
    }

    /** Returns a uniformly random edge, or null if there is none. */
    @Nullable
    Pick draw() {
        for (int draws = 1; ; draws++) {
            long originals = survivors == null ? out.entries() : survivors.size();
            if (originals + added.size() == 0) {
                return null;
            }
            long slot = random.nextLong(originals + added.size());
            Pick pick = slot >= originals
                    ? addedAt((int) (slot - originals))
                    : originalAt(survivors == null ? slot : survivors.getLong((int) slot));
            if (exists(pick)) {
                return pick;
            }
            if (pick.place() < 0) {
                delete(pick);
            } else if (draws % DRAWS_BEFORE_SWEEP == 0) {
                sweep();
            }
        }
    }

    /** The weight of a random edge of the untouched graph. */
    double typicalWeight() {
        return out.isWeighted() && out.entries() > 0
                ? originalAt(random.nextLong(out.entries())).weight()
                : 1;
    }

    boolean joins(int source, int target) {
        return addedPairs.contains(pair(source, target))
                || placesOf(source, target).anyMatch(place -> !deletedPlaces.contains(place));
    }

    void add(int source, int target, double weight) {
        added.add(pair(source, target));
        addedWeights.add(weight);
        addedPairs.add(pair(source, target));
    }

    void delete(Pick pick) {
        if (pick.place() >= 0) {
            deletedPlaces.add(pick.place());
            return;
        }
        int index = (int) ~pick.place();
        addedPairs.remove(added.getLong(index));
        added.set(index, added.topLong());
        addedWeights.set(index, addedWeights.topDouble());
        added.popLong();
        addedWeights.popDouble();
    }

    /** Replaces the edge and all parallel to it by one. */
    void reweigh(Pick pick, double weight) {
        delete(pick);
        placesOf(pick.source(), pick.target()).forEach(deletedPlaces::add);
        add(pick.source(), pick.target(), weight);
    }

    void removeVertex(int vertex) {
        removedVertices.set(vertex);
    }

    boolean isRemoved(int vertex) {
        return removedVertices.get(vertex);
    }

    private boolean exists(Pick pick) {
        return (graph.isDirected() || pick.source() <= pick.target())
                && !isRemoved(pick.source())
                && !isRemoved(pick.target())
                && !deletedPlaces.contains(pick.place());
    }

    private void sweep() {
        LongStream places = survivors == null ? LongStream.range(0, out.entries()) : survivors.longStream();
        survivors = LongArrayList.toList(places.filter(place -> exists(originalAt(place))));
    }

    private LongStream placesOf(int one, int other) {
        long pair = pair(one, other);
        int source = (int) (pair >>> 32);
        if (source >= graph.limit()) {
            return LongStream.empty();
        }
        long place = placeOfBlock[source / BLOCK];
        for (int vertex = source - source % BLOCK; vertex < source; vertex++) {
            place += out.size(vertex);
        }
        return LongStream.range(
                place + out.lowerBound(source, (int) pair), place + out.lowerBound(source, (int) pair + 1));
    }

    private Pick addedAt(int index) {
        long pair = added.getLong(index);
        return new Pick((int) (pair >>> 32), (int) pair, addedWeights.getDouble(index), ~index);
    }

    private Pick originalAt(long place) {
        int low = 0;
        int high = placeOfBlock.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (placeOfBlock[middle] <= place) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        int vertex = low * BLOCK;
        long position = place - placeOfBlock[low];
        while (position >= out.size(vertex)) {
            position -= out.size(vertex++);
        }
        return new Pick(vertex, out.neighbour(vertex, (int) position), out.weight(vertex, (int) position), place);
    }

    private long pair(int source, int target) {
        boolean swap = !graph.isDirected() && source > target;
        return swap ? (long) target << 32 | source : (long) source << 32 | target;
    }
}

package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.BitSet;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;

/**
 * The edges that updates have touched, each stored once with its lifetime. An edge is identified by its ends and its
 * weight, so a new weight makes another edge, and an edge that comes back is the same one. The first snapshot is never
 * changed.
 */
public final class TouchedEdges {
    private static final int NONE = -1;

    private final GraphStore first;
    private final Lifetimes lifetimes = new Lifetimes();

    private final Long2IntOpenHashMap pairs = new Long2IntOpenHashMap();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    /** For each pair of vertices, the linked list of its current edges. {@link #absent} lists its removed edges. */
    private final IntArrayList present = new IntArrayList();

    private final IntArrayList absent = new IntArrayList();
    /** The pairs whose edges in the first snapshot have been copied into this table. */
    private final BitSet imported = new BitSet();

    private final IntArrayList pairOfEdge = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList nextInChain = new IntArrayList();

    /** The pairs that include each vertex. The map is brought up to date only when a vertex is removed. */
    private final Int2ObjectOpenHashMap<IntArrayList> pairsAtVertex = new Int2ObjectOpenHashMap<>();

    private int pairsListed;

    TouchedEdges(GraphStore first) {
        this.first = first;
        pairs.defaultReturnValue(NONE);
    }

    public Lifetimes lifetimes() {
        return lifetimes;
    }

    public int source(int edge) {
        return sources.getInt(pairOfEdge.getInt(edge));
    }

    public int target(int edge) {
        return targets.getInt(pairOfEdge.getInt(edge));
    }

    public double weight(int edge) {
        return weights.getDouble(edge);
    }

    int size() {
        return weights.size();
    }

    void add(int source, int target, double weight, int snapshot) {
        int pair = first.isSimple() ? importedPair(source, target) : pair(source, target);
        if (!first.isSimple() || present.getInt(pair) == NONE) {
            begin(pair, weight, snapshot);
        }
    }

    /** Removes an edge of this weight, or for NaN the heaviest, and returns whether there was one. */
    boolean remove(int source, int target, double weightOrNaN, int snapshot) {
        int pair = importedPair(source, target);
        return end(pair, Double.isNaN(weightOrNaN) ? heaviest(pair) : weightOrNaN, snapshot);
    }

    void set(int source, int target, double weight, int snapshot) {
        int pair = importedPair(source, target);
        endAll(pair, snapshot);
        begin(pair, weight, snapshot);
    }

    void removeAllAt(int vertex, int snapshot) {
        if (vertex < first.limit()) {
            for (int i = 0; i < first.out().size(vertex); i++) {
                importedPair(vertex, first.out().neighbour(vertex, i));
            }
            for (int i = 0; first.isDirected() && i < first.in().size(vertex); i++) {
                importedPair(first.in().neighbour(vertex, i), vertex);
            }
        }
        for (; pairsListed < sources.size(); pairsListed++) {
            pairsAt(sources.getInt(pairsListed)).add(pairsListed);
            pairsAt(targets.getInt(pairsListed)).add(pairsListed);
        }
        pairsAt(vertex).forEach((int pair) -> endAll(pair, snapshot));
    }

    private IntArrayList pairsAt(int vertex) {
        return pairsAtVertex.computeIfAbsent(vertex, unlisted -> new IntArrayList(2));
    }

    private int pair(int source, int target) {
        boolean swap = !first.isDirected() && source > target;
        long key = swap ? (long) target << 32 | source : (long) source << 32 | target;
        int pair = pairs.putIfAbsent(key, sources.size());
        if (pair != NONE) {
            return pair;
        }
        sources.add(source);
        targets.add(target);
        present.add(NONE);
        absent.add(NONE);
        return sources.size() - 1;
    }

    private int importedPair(int source, int target) {
        int pair = pair(source, target);
        if (!imported.get(pair) && source < first.limit()) {
            imported.set(pair);
            Adjacency out = first.out();
            for (int i = out.lowerBound(source, target);
                    i < out.size(source) && out.neighbour(source, i) == target;
                    i++) {
                link(pair, newEdge(pair, out.weight(source, i)), 0);
            }
        }
        return pair;
    }

    private int newEdge(int pair, double weight) {
        pairOfEdge.add(pair);
        weights.add(weight);
        nextInChain.add(NONE);
        return lifetimes.add();
    }

    private void begin(int pair, double weight, int snapshot) {
        int edge = unlink(absent, pair, weight);
        link(pair, edge == NONE ? newEdge(pair, weight) : edge, snapshot);
    }

    private void link(int pair, int edge, int snapshot) {
        nextInChain.set(edge, present.set(pair, edge));
        lifetimes.begin(edge, snapshot);
    }

    private boolean end(int pair, double weight, int snapshot) {
        int edge = unlink(present, pair, weight);
        if (edge != NONE) {
            nextInChain.set(edge, absent.set(pair, edge));
            lifetimes.end(edge, snapshot);
        }
        return edge != NONE;
    }

    private void endAll(int pair, int snapshot) {
        while (present.getInt(pair) != NONE) {
            end(pair, weight(present.getInt(pair)), snapshot);
        }
    }

    /** Unlinks and returns the first edge of this weight in the pair's list, or returns NONE if there is none. */
    private int unlink(IntArrayList chains, int pair, double weight) {
        int previous = NONE;
        for (int edge = chains.getInt(pair); edge != NONE; edge = nextInChain.getInt(edge)) {
            if (weight(edge) == weight) {
                if (previous == NONE) {
                    chains.set(pair, nextInChain.getInt(edge));
                } else {
                    nextInChain.set(previous, nextInChain.getInt(edge));
                }
                return edge;
            }
            previous = edge;
        }
        return NONE;
    }

    private double heaviest(int pair) {
        double heaviest = Double.NEGATIVE_INFINITY;
        for (int edge = present.getInt(pair); edge != NONE; edge = nextInChain.getInt(edge)) {
            heaviest = Math.max(heaviest, weight(edge));
        }
        return heaviest;
    }
}

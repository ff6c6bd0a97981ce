package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * Gaussian elimination in Crout's order, in any algebra. The class is copied for each algebra.
 *
 * <p>Step k computes the entries from and to slot k, as the slot's own edges plus multiples of earlier rows. Every
 * earlier row has a cursor at its first column that is not yet eliminated, and is in a linked list for that column. A
 * step thus finds the rows that it needs without a transpose.
 */
final class CroutElimination implements Elimination {
    private static final int NONE = -1;
    private static final int OUT = 0;
    private static final int IN = 1;
    private static final int MOST_KEPT_ENTRIES = 1 << 14;

    private final Algebra algebra;
    private final EdgeWeights edgeWeights;
    private final Layers layers;
    private final GraphView view;
    private final Relays relays;

    /** This array and the next three are indexed by side: OUT for the entries from a slot, IN for those to a slot. */
    private final SparseRows[] rows = {SparseRows.empty(), SparseRows.empty()};

    private final int[][] cursors = {{}, {}};
    private final int[][] firstWaiting = {{}, {}};
    private final int[][] nextWaiting = {{}, {}};

    private final IntArrayList hosts = new IntArrayList();

    /** By host, the slot of its proxy in the subgraph being folded, or 0 if it has no proxy there. */
    private int[] slotOfHost = {};

    /** The row under construction, dense. Between rows every total is the algebra's zero and no mark is set. */
    private double[] totals = {};

    private long[] marks = {};
    private double[] pivots = {};
    private int folded;
    private long activations;

    CroutElimination(Algebra algebra, EdgeWeights edgeWeights, Layers layers, GraphView view, Relays relays) {
        this.algebra = algebra;
        this.edgeWeights = edgeWeights;
        this.layers = layers;
        this.view = view;
        this.relays = relays;
    }

    @Override
    public long takeActivations() {
        long taken = activations;
        activations = 0;
        return taken;
    }

    @Override
    public void shrink() {
        for (int side = OUT; side <= IN; side++) {
            rows[side] = rows[side].columns.length > MOST_KEPT_ENTRIES ? SparseRows.empty() : rows[side];
        }
    }

    @Override
    public Fold fold(Subgraph subgraph, EdgeChanges crossing) {
        boolean sum = algebra.isSum();
        begin(subgraph);
        double[] loops = sum ? new double[folded] : DoubleArrays.EMPTY_ARRAY;
        pivots = sum ? new double[folded] : DoubleArrays.EMPTY_ARRAY;
        for (int slot = 0; slot < folded; slot++) {
            eliminate(subgraph, slot, loops, crossing);
        }
        int size = folded + hosts.size();
        for (int slot = folded; slot < size; slot++) {
            addEarlierRows(slot, OUT);
            if (!sum) {
                takeLoop(slot);
            }
            collect(OUT, slot, folded);
            slotOfHost[hosts.getInt(slot - folded)] = 0;
        }
        SparseRows out = rows[OUT].copyOf(0, folded, false, !sum);
        SparseRows in = rows[IN].copyOf(0, folded, false, !sum);
        SparseRows shortcuts = rows[OUT].copyOf(folded, size, true, !sum);
        SparseRows none = SparseRows.empty();
        return new Fold(
                subgraph,
                hosts.toIntArray(),
                new Direction(out, shortcuts, sum ? none : in.transposed(0, folded, 0, size)),
                sum
                        ? new Direction(in, none, none)
                        : new Direction(
                                in,
                                shortcuts.transposed(folded, size, folded, size),
                                out.transposed(0, folded, 0, size)),
                pivots,
                loops);
    }

    private void begin(Subgraph subgraph) {
        folded = subgraph.size();
        hosts.clear();
        slotOfHost = IntArrays.grow(slotOfHost, layers.hostCount());
        ensureSlots(folded);
        for (int side = OUT; side <= IN; side++) {
            rows[side].clear();
            Arrays.fill(firstWaiting[side], NONE);
        }
    }

    private void eliminate(Subgraph subgraph, int slot, double[] loops, EdgeChanges crossing) {
        for (Adjacency lists : view.forward()) {
            addEdges(subgraph, slot, lists, true, crossing);
        }
        addEarlierRows(slot, OUT);
        double loop = takeLoop(slot);
        collect(OUT, slot, slot);
        for (Adjacency lists : view.backward()) {
            addEdges(subgraph, slot, lists, false, crossing);
        }
        addEarlierRows(slot, IN);
        takeLoop(slot);
        collect(IN, slot, slot);
        if (algebra.isSum()) {
            double factor = edgeWeights.senderFactor(subgraph.vertex(slot));
            if (!(Math.abs(factor * loop) < 1)) {
                throw UnfitException.forLayers("messages do not fade round a cycle inside a subgraph");
            }
            loops[slot] = loop;
            pivots[slot] = factor / (1 - factor * loop);
        }
        for (int side = OUT; side <= IN; side++) {
            moveCursor(side, slot, rows[side].start(slot));
        }
    }

    /** Adds the slot's edges with later slots, and with itself. */
    private void addEdges(Subgraph subgraph, int slot, Adjacency lists, boolean outward, EdgeChanges crossing) {
        int vertex = subgraph.vertex(slot);
        int degree = lists.size(vertex);
        if (degree == 0) {
            return;
        }
        int[] neighbours = lists.neighbours(vertex);
        int start = lists.start(vertex);
        boolean uniform = edgeWeights.isUniform(lists.isWeighted());
        double shared = uniform ? edgeWeights.of(vertex, vertex, 1) : 0;
        for (int i = 0; i < degree; i++) {
            int neighbour = neighbours[start + i];
            int home = layers.subgraphOf(neighbour);
            int other = layers.position(neighbour);
            if (home == Layers.UPPER) {
                other = proxyOf(other);
            } else if (home != subgraph.number()) {
                addCrossing(
                        outward ? vertex : neighbour,
                        outward ? neighbour : vertex,
                        lists.weight(vertex, i),
                        outward,
                        crossing);
                continue;
            }
            if (other >= slot) {
                add(other, uniform ? shared : weigh(vertex, neighbour, lists.weight(vertex, i), outward));
            }
        }
    }

    private double weigh(int vertex, int neighbour, double weight, boolean outward) {
        return edgeWeights.of(outward ? vertex : neighbour, outward ? neighbour : vertex, weight);
    }

    /**
     * Adds an edge between subgraphs, or lists it as crossing if it has no relay. The entry into a relay has the edge's
     * weight, and the entry out of a relay has the unit weight.
     */
    private void addCrossing(int sender, int receiver, double weight, boolean outward, EdgeChanges crossing) {
        int relay = relays.on(sender, receiver);
        if (relay == Relays.NONE) {
            crossing.add(sender, receiver, EdgeChanges.NO_EDGE, weight);
        } else {
            add(proxyOf(relay), outward ? edgeWeights.of(sender, receiver, weight) : algebra.unit());
        }
    }

    private void add(int slot, double weight) {
        totals[slot] = algebra.aggregate(totals[slot], weight);
        marks[slot >>> 6] |= 1L << slot;
    }

    private int proxyOf(int host) {
        if (slotOfHost[host] == 0) {
            slotOfHost[host] = folded + hosts.size();
            hosts.add(host);
            ensureSlots(folded + hosts.size());
        }
        return slotOfHost[host];
    }

    /** Adds to the row under construction a multiple of each earlier row that has an opposite entry with this slot. */
    private void addEarlierRows(int slot, int side) {
        int opposite = 1 - side;
        int earlier = firstWaiting[opposite][slot];
        while (earlier != NONE) {
            int next = nextWaiting[opposite][earlier];
            int entry = cursors[opposite][earlier];
            double weight = rows[opposite].weights[entry];
            addRow(
                    rows[side],
                    cursors[side][earlier],
                    rows[side].end(earlier),
                    algebra.isSum() ? weight * pivots[earlier] : weight);
            moveCursor(opposite, earlier, entry + 1);
            earlier = next;
        }
    }

    private void moveCursor(int side, int row, int entry) {
        cursors[side][row] = entry;
        if (entry < rows[side].end(row)) {
            int column = rows[side].columns[entry];
            nextWaiting[side][row] = firstWaiting[side][column];
            firstWaiting[side][column] = row;
        }
    }

    private void addRow(SparseRows source, int from, int to, double weight) {
        char[] columns = source.columns;
        double[] weights = source.weights;
        double[] sums = totals;
        long[] present = marks;
        double zero = algebra.zero();
        for (int i = from; i < to; i++) {
            int column = columns[i];
            double total = sums[column];
            if (total == zero) {
                present[column >>> 6] |= 1L << column;
            }
            sums[column] = algebra.aggregate(total, algebra.times(weights[i], weight));
        }
        activations += to - from;
    }

    private double takeLoop(int slot) {
        double loop = totals[slot];
        totals[slot] = algebra.zero();
        marks[slot >>> 6] &= ~(1L << slot);
        return loop;
    }

    /** Moves the row under construction, which has no column below {@code firstColumn}, into the finished rows. */
    private void collect(int side, int row, int firstColumn) {
        int size = folded + hosts.size();
        SparseRows target = rows[side];
        int entry = target.beginRow(row, size - firstColumn);
        char[] columns = target.columns;
        double[] weights = target.weights;
        double zero = algebra.zero();
        for (int word = firstColumn >>> 6; word << 6 < size; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                int column = word << 6 | Long.numberOfTrailingZeros(bits);
                columns[entry] = (char) column;
                weights[entry++] = totals[column];
                totals[column] = zero;
            }
            marks[word] = 0;
        }
        target.append(row, entry);
    }

    private void ensureSlots(int size) {
        if (size <= totals.length) {
            return;
        }
        int known = totals.length;
        int capacity = size + size / 2;
        totals = Arrays.copyOf(totals, capacity);
        Arrays.fill(totals, known, capacity, algebra.zero());
        marks = Arrays.copyOf(marks, capacity / Long.SIZE + 1);
        for (int side = OUT; side <= IN; side++) {
            cursors[side] = Arrays.copyOf(cursors[side], capacity);
            nextWaiting[side] = Arrays.copyOf(nextWaiting[side], capacity);
            firstWaiting[side] = Arrays.copyOf(firstWaiting[side], capacity);
            Arrays.fill(firstWaiting[side], known, capacity, NONE);
        }
    }
}

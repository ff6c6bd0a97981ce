package org.layph.shortcuts.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.Rows;
import org.layph.layering.internal.Subgraph;

/**
 * Computes the rows of folds, and passes changed shortcuts on to the upper layer. One for each thread.
 *
 * <p>Only a row whose own edges changed, or that reads a changed row, is computed again; a row that comes out the same
 * stops the spread. For a sum, a proxy's row is patched by {@link RowPatch} where that pays, and in each update one of
 * them in turn is folded afresh. Changed weights are written to the upper layer at once, which is safe because each
 * shortcut has a slot of its own. Shortcuts that appear or vanish wait for {@link #link}, which one thread calls.
 */
abstract class Folder {
    /** The state of a row that may upload something else. */
    private static final byte REACHED = 1;

    /** The state of a row that later rows must fold again, too. */
    static final byte CHANGED = 3;

    /** The state of a changed row whose columns differ, too. */
    private static final byte RESHAPED = 7;

    final Algebra algebra;
    final EdgeWeights edgeWeights;
    final EdgeChanges changes = new EdgeChanges();

    /** A row under construction, dense. Between rows every sum is the algebra's zero and no mark is set. */
    double[] sums = {};

    byte[] marks = {};

    /** The finished row: its entries before its own slot, and after it. */
    final SparseRow up = new SparseRow();

    final SparseRow down = new SparseRow();
    double loop;
    long activations;

    private final boolean bothWays;
    private final boolean readsDegree;
    private final List<Runnable> relinkings = new ArrayList<>();
    private final IntArrayList reweighedMembers = new IntArrayList();
    private final RowPatch patch;
    private final IntArrayList reached = new IntArrayList();

    /** By slot, how far the batch has changed its row. Between updates all are zero. */
    private byte[] states = {};

    /** The changed rows that the last row scanned reads. */
    private char[] struck = {};

    private int strikes;
    private boolean patching;

    Folder(Algebra algebra, EdgeWeights edgeWeights, boolean bothWays, boolean readsDegree) {
        this.algebra = algebra;
        this.edgeWeights = edgeWeights;
        this.bothWays = bothWays;
        this.readsDegree = readsDegree;
        patch = new RowPatch(edgeWeights);
    }

    /** Folds every earlier slot out of the row's edges, and leaves the result in the fields above. */
    abstract void eliminate(Fold fold, Rows edges, int row);

    /**
     * The same, faster, where every column is known to stay: the up row's, and those given for the rest. Of the row's
     * first part it leaves only the weights.
     */
    abstract void eliminateInPattern(Fold fold, Rows edges, int row, char[] laterColumns, int from, int to);

    /** The shortcuts are not yet on any upper layer. */
    Fold build(Subgraph subgraph) {
        Fold fold = new Fold(subgraph, algebra.isSum());
        patching = false;
        Rows edges = prepare(fold);
        for (int row = 0; row < subgraph.folded(); row++) {
            computeInternal(fold, edges, row, false);
        }
        for (int row = subgraph.folded(); row < subgraph.size(); row++) {
            computeProxy(fold, edges, row, false);
            fold.exits[row - subgraph.folded()] = down.length == 0 ? Exit.NONE : newExit();
            fold.shortcuts += down.length;
        }
        fold.finishBuilding();
        return fold;
    }

    void update(Fold fold, UpperLayer upper) {
        Subgraph subgraph = fold.subgraph;
        int folded = subgraph.folded();
        Rows edges = prepare(fold);
        BitSet due = (BitSet) subgraph.changedRows().clone();
        if (bothWays) {
            due.or(subgraph.changedSenders());
        } else if (readsDegree) {
            due.or(subgraph.changedSenders().get(0, folded));
        }
        patching = algebra.isSum() && !bothWays && subgraph.knowsExitEdits() && fold.isEvenlyWeighted();
        if (patching) {
            patch.begin(subgraph.size());
        }
        reached.clear();
        fold.changed = false;
        updateInternalRows(fold, edges, due);
        updateProxyRows(fold, edges, due, upper);
        fold.reached = reached.toIntArray();
        for (int row : fold.reached) {
            states[row] = 0;
        }
        activations += patch.takeActivations();
        fold.gains = null;
        fold.checkSwelling();
    }

    private void updateInternalRows(Fold fold, Rows edges, BitSet due) {
        int folded = fold.subgraph.folded();
        int nextDue = due.nextSetBit(0);
        for (int row = nextDue; row >= 0 && row < folded; row++) {
            int state = stateOfRowsRead(fold.up, row);
            if (row == nextDue) {
                nextDue = due.nextSetBit(row + 1);
                state |= stateOfDueRow(fold.subgraph, row);
            }
            if (state != 0) {
                states[row] = state == REACHED ? REACHED : computeInternal(fold, edges, row, state == CHANGED);
                fold.changed |= states[row] != REACHED;
                reached.add(row);
            }
        }
    }

    private int stateOfDueRow(Subgraph subgraph, int row) {
        return subgraph.wasReshaped() && (bothWays || subgraph.changedRows().get(row)) ? RESHAPED : CHANGED;
    }

    private void updateProxyRows(Fold fold, Rows edges, BitSet due, UpperLayer upper) {
        Subgraph subgraph = fold.subgraph;
        int afresh = patching ? subgraph.folded() + Math.floorMod(fold.updates++, Math.max(1, subgraph.proxies())) : -1;
        for (int row = subgraph.folded(); row < subgraph.size(); row++) {
            int state = listChangedRows(fold.up, row) | (due.get(row) ? stateOfDueRow(subgraph, row) : 0);
            if (state >= CHANGED || row == afresh) {
                if (!patching || row == afresh || !patch.apply(fold, row, struck, strikes, states, up, down)) {
                    // Patching does not keep to the pattern that folding gives.
                    computeProxy(fold, edges, row, state == CHANGED && !algebra.isSum());
                }
                replaceExit(fold, row, upper);
                reached.add(row);
            } else if (state == REACHED) {
                reached.add(row);
            }
        }
    }

    void link(UpperLayer upper) {
        relinkings.forEach(Runnable::run);
        relinkings.clear();
        upper.sumGroups(reweighedMembers);
        reweighedMembers.clear();
    }

    private int stateOfRowsRead(Rows rows, int row) {
        char[] columns = rows.columns();
        int end = rows.end(row);
        int state = 0;
        for (int i = rows.start(row); i < end; i++) {
            state |= states[columns[i]];
        }
        return state;
    }

    /** The same, and when patching fills {@link #struck}. */
    private int listChangedRows(Rows rows, int row) {
        int state = stateOfRowsRead(rows, row);
        char[] columns = rows.columns();
        int end = patching && state >= CHANGED ? rows.end(row) : 0;
        int count = 0;
        for (int i = rows.start(row); i < end; i++) {
            struck[count] = columns[i];
            count += states[columns[i]] >> 1 & 1;
        }
        strikes = count;
        return state;
    }

    private Rows prepare(Fold fold) {
        fold.followProxies();
        int size = fold.subgraph.size();
        if (sums.length < size) {
            int length = (size + size / 4 + 15) & -8;
            sums = new double[length];
            Arrays.fill(sums, algebra.zero());
            marks = new byte[length];
            states = new byte[length];
            struck = new char[length];
            up.ensure(length);
            down.ensure(length);
        }
        return bothWays ? fold.subgraph.edges().bothWays(size) : fold.subgraph.edges();
    }

    /** Returns the row's state. */
    private byte computeInternal(Fold fold, Rows edges, int row, boolean samePattern) {
        if (samePattern) {
            eliminateInPattern(fold, edges, row, fold.down.columns(), fold.down.start(row), fold.down.end(row));
        } else {
            eliminate(fold, edges, row);
        }
        double oldFactor = patching ? fold.factors[row] : 0;
        boolean rescaled = algebra.isSum() && divideByLoop(fold, row);
        if (patching) {
            patch.noteRow(fold, row, oldFactor, down);
        }
        storeUp(fold, row, samePattern);
        boolean reshaped = !samePattern && !fold.down.hasColumns(row, down.columns, down.length);
        if (fold.down.replace(row, down.columns, down.weights, down.length) || rescaled) {
            return reshaped ? RESHAPED : CHANGED;
        }
        return REACHED;
    }

    private void storeUp(Fold fold, int row, boolean samePattern) {
        if (samePattern) {
            fold.up.reweigh(row, up.weights);
        } else {
            fold.up.replace(row, up.columns, up.weights, up.length);
        }
    }

    /** Sums the geometric series of going round the row's loop. Returns whether the row's factor changed. */
    private boolean divideByLoop(Fold fold, int row) {
        int vertex = fold.subgraph.vertex(row);
        double factor = vertex == Subgraph.VACANT ? 0 : edgeWeights.senderFactor(vertex);
        if (!(Math.abs(factor * loop) < 1)) {
            throw UnfitException.forLayers("messages do not fade round a cycle inside a subgraph");
        }
        double pivot = 1 / (1 - factor * loop);
        if (pivot != 1) {
            up.scale(pivot);
            down.scale(pivot);
        }
        boolean rescaled = factor != fold.factors[row];
        fold.pivots[row] = pivot;
        fold.factors[row] = factor;
        return rescaled;
    }

    private void computeProxy(Fold fold, Rows edges, int row, boolean samePattern) {
        if (samePattern) {
            char[] from = fold.exits[row - fold.subgraph.folded()].from();
            eliminateInPattern(fold, edges, row, from, 0, from.length);
        } else {
            eliminate(fold, edges, row);
        }
        storeUp(fold, row, samePattern);
    }

    private Exit newExit() {
        int[] outSlots = new int[down.length];
        Arrays.fill(outSlots, Exit.UNLINKED);
        int[] inSlots = algebra.isSum() ? IntArrays.EMPTY_ARRAY : new int[down.length];
        return new Exit(
                Arrays.copyOf(down.columns, down.length), Arrays.copyOf(down.weights, down.length), outSlots, inSlots);
    }

    private void replaceExit(Fold fold, int row, UpperLayer upper) {
        Subgraph subgraph = fold.subgraph;
        int receiver = subgraph.host(row);
        Exit old = fold.exits[row - subgraph.folded()];
        if (Arrays.equals(old.from(), 0, old.from().length, down.columns, 0, down.length)) {
            for (int i = 0; i < down.length; i++) {
                reweigh(upper, subgraph.host(down.columns[i]), receiver, old, i, down.weights[i]);
            }
            return;
        }
        Exit exit = newExit();
        int next = 0;
        for (int i = 0; i < old.from().length; i++) {
            while (next < down.length && down.columns[next] < old.from()[i]) {
                next++;
            }
            if (next < down.length && down.columns[next] == old.from()[i]) {
                reweigh(upper, subgraph.host(down.columns[next]), receiver, old, i, down.weights[next]);
                exit.outSlots()[next] = old.outSlots()[i];
                if (exit.inSlots().length > 0) {
                    exit.inSlots()[next] = old.inSlots()[i];
                }
                old.outSlots()[i] = Exit.UNLINKED;
            }
        }
        fold.exits[row - subgraph.folded()] = exit;
        fold.shortcuts += down.length - old.from().length;
        relinkings.add(() -> {
            upper.unlink(subgraph, receiver, old, changes);
            upper.link(subgraph, receiver, exit, changes);
        });
    }

    private void reweigh(UpperLayer upper, int sender, int receiver, Exit exit, int index, double weight) {
        if (exit.weights()[index] != weight) {
            changes.add(sender, receiver, exit.weights()[index], weight);
            exit.weights()[index] = weight;
            upper.reweigh(sender, receiver, exit, index, reweighedMembers);
        }
    }
}

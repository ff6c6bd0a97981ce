package org.layph.shortcuts.internal;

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
 * stops the spread. Changed weights are written to the upper layer at once, which is safe because each shortcut has a
 * slot of its own. Shortcuts that appear or vanish wait for {@link #link}, which one thread calls.
 */
abstract class Folder {
    final Algebra algebra;
    final EdgeWeights edgeWeights;
    final EdgeChanges changes = new EdgeChanges();

    /** A row under construction, dense. Between rows every sum is the algebra's zero and no mark is set. */
    double[] sums = {};

    byte[] marks = {};

    /** The finished row: its entries before its own slot, and after it. */
    char[] upColumns = {};

    double[] upWeights = {};
    int upLength;
    char[] downColumns = {};
    double[] downWeights = {};
    int downLength;
    double loop;
    long activations;

    private final boolean bothWays;
    private final boolean readsDegree;
    private final List<Runnable> relinkings = new ArrayList<>();
    private boolean[] changed = {};

    Folder(Algebra algebra, EdgeWeights edgeWeights, boolean bothWays, boolean readsDegree) {
        this.algebra = algebra;
        this.edgeWeights = edgeWeights;
        this.bothWays = bothWays;
        this.readsDegree = readsDegree;
    }

    /** Folds every earlier slot out of the row's edges, and leaves the result in the fields above. */
    abstract void eliminate(Fold fold, Rows edges, int row);

    /** The shortcuts are not yet on any upper layer. */
    Fold build(Subgraph subgraph) {
        Fold fold = new Fold(subgraph, algebra.isSum());
        Rows edges = prepare(fold);
        for (int row = 0; row < subgraph.folded(); row++) {
            computeInternal(fold, edges, row);
        }
        for (int row = subgraph.folded(); row < subgraph.size(); row++) {
            computeProxy(fold, edges, row);
            fold.exits[row - subgraph.folded()] = downLength == 0 ? Exit.NONE : newExit();
            fold.shortcuts += downLength;
        }
        fold.finishBuilding();
        computeGains(fold);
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
        int firstChanged = folded;
        int nextDue = due.nextSetBit(0);
        for (int row = nextDue; row < subgraph.size(); row++) {
            if (row == nextDue) {
                nextDue = due.nextSetBit(row + 1);
            } else if (!readsChangedRow(fold.up, row, firstChanged)) {
                continue;
            }
            if (row >= folded) {
                computeProxy(fold, edges, row);
                replaceExit(fold, row, upper);
            } else if (computeInternal(fold, edges, row)) {
                changed[row] = true;
                firstChanged = Math.min(firstChanged, row);
            }
        }
        Arrays.fill(changed, firstChanged, folded, false);
        fold.changed = firstChanged < folded;
        computeGains(fold);
        fold.checkSwelling();
    }

    void link() {
        relinkings.forEach(Runnable::run);
        relinkings.clear();
    }

    private boolean readsChangedRow(Rows up, int row, int firstChanged) {
        char[] columns = up.columns();
        int start = up.start(row);
        for (int i = up.end(row) - 1; i >= start && columns[i] >= firstChanged; i--) {
            if (changed[columns[i]]) {
                return true;
            }
        }
        return false;
    }

    private Rows prepare(Fold fold) {
        fold.followProxies();
        int size = fold.subgraph.size();
        if (sums.length < size) {
            int length = (size + size / 4 + 15) & -8;
            sums = new double[length];
            Arrays.fill(sums, algebra.zero());
            marks = new byte[length];
            changed = new boolean[length];
            upColumns = new char[length];
            upWeights = new double[length];
            downColumns = new char[length];
            downWeights = new double[length];
        }
        return bothWays ? fold.subgraph.edges().bothWays(size) : fold.subgraph.edges();
    }

    /** Returns whether later rows would now read something else of this one. */
    private boolean computeInternal(Fold fold, Rows edges, int row) {
        eliminate(fold, edges, row);
        boolean rescaled = algebra.isSum() && divideByLoop(fold, row);
        fold.up.replace(row, upColumns, upWeights, upLength);
        return fold.down.replace(row, downColumns, downWeights, downLength) || rescaled;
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
            for (int i = 0; i < upLength; i++) {
                upWeights[i] *= pivot;
            }
            for (int i = 0; i < downLength; i++) {
                downWeights[i] *= pivot;
            }
        }
        boolean rescaled = factor != fold.factors[row];
        fold.pivots[row] = pivot;
        fold.factors[row] = factor;
        return rescaled;
    }

    private void computeProxy(Fold fold, Rows edges, int row) {
        eliminate(fold, edges, row);
        fold.up.replace(row, upColumns, upWeights, upLength);
    }

    private Exit newExit() {
        int[] outSlots = new int[downLength];
        Arrays.fill(outSlots, Exit.UNLINKED);
        int[] inSlots = algebra.isSum() ? IntArrays.EMPTY_ARRAY : new int[downLength];
        return new Exit(
                Arrays.copyOf(downColumns, downLength), Arrays.copyOf(downWeights, downLength), outSlots, inSlots);
    }

    private void replaceExit(Fold fold, int row, UpperLayer upper) {
        Subgraph subgraph = fold.subgraph;
        int receiver = subgraph.host(row);
        Exit old = fold.exits[row - subgraph.folded()];
        if (Arrays.equals(old.from(), 0, old.from().length, downColumns, 0, downLength)) {
            for (int i = 0; i < downLength; i++) {
                reweigh(upper, subgraph.host(downColumns[i]), receiver, old, i, downWeights[i]);
            }
            return;
        }
        Exit exit = newExit();
        int next = 0;
        for (int i = 0; i < old.from().length; i++) {
            while (next < downLength && downColumns[next] < old.from()[i]) {
                next++;
            }
            if (next < downLength && downColumns[next] == old.from()[i]) {
                reweigh(upper, subgraph.host(downColumns[next]), receiver, old, i, downWeights[next]);
                exit.outSlots()[next] = old.outSlots()[i];
                if (exit.inSlots().length > 0) {
                    exit.inSlots()[next] = old.inSlots()[i];
                }
                old.outSlots()[i] = Exit.UNLINKED;
            }
        }
        fold.exits[row - subgraph.folded()] = exit;
        fold.shortcuts += downLength - old.from().length;
        relinkings.add(() -> {
            upper.unlink(subgraph, receiver, old, changes);
            upper.link(subgraph, receiver, exit, changes);
        });
    }

    private void reweigh(UpperLayer upper, int sender, int receiver, Exit exit, int index, double weight) {
        if (exit.weights()[index] != weight) {
            changes.add(sender, receiver, exit.weights()[index], weight);
            exit.weights()[index] = weight;
            upper.reweigh(sender, receiver, exit, index);
        }
    }

    /** The transpose of assigning: follows each unit of error in the total of the values back to the proxies. */
    private void computeGains(Fold fold) {
        if (!algebra.isSum()) {
            return;
        }
        int folded = fold.subgraph.folded();
        int size = fold.subgraph.size();
        double[] reach = sums;
        char[] columns = fold.down.columns();
        double[] weights = fold.down.weights();
        for (int row = 0; row < folded; row++) {
            double gain = 1 + Math.abs(fold.factors[row]) * reach[row];
            int end = fold.down.end(row);
            for (int i = fold.down.start(row); i < end; i++) {
                reach[columns[i]] += gain * Math.abs(weights[i]);
            }
        }
        fold.gains = Arrays.copyOfRange(reach, folded, size);
        Arrays.fill(reach, 0, size, 0);
    }
}

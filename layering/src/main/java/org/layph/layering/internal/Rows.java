package org.layph.layering.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A small sparse matrix, by rows, in contiguous arrays. A row grows into the free cells behind it, or else moves to
 * the end, and the arrays are packed whenever they are full. Unless the rows are made with weights, there is no array
 * of them while every weight is 1.
 */
public final class Rows {
    private static final int SLACK = 16;
    private static final int KEPT_OF_HOLE = 2;
    private static final int ENTRIES_PER_GAP = 32;

    /** In a cell that belongs to no row. No slot has this number. */
    private static final char FREE = Character.MAX_VALUE;

    /** Start and end of each row, side by side. */
    private int[] bounds;

    private char[] columns;
    private double @Nullable [] weights;
    private int used;
    private int entries;

    public Rows(int rows, int capacity, boolean weighted) {
        bounds = new int[2 * rows];
        columns = new char[capacity];
        weights = weighted ? new double[capacity] : null;
    }

    /** Rows from a list of entries, each packed as row * 65536 + column. */
    static Rows of(int rows, IntArrayList packed, DoubleArrayList entryWeights) {
        Rows result = new Rows(rows, packed.size(), entryWeights.doubleStream().anyMatch(weight -> weight != 1));
        int[] bounds = result.bounds;
        for (int i = 0; i < packed.size(); i++) {
            bounds[2 * (packed.getInt(i) >>> 16) + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            bounds[2 * row] = result.used;
            result.used += bounds[2 * row + 1];
            bounds[2 * row + 1] = bounds[2 * row];
        }
        for (int i = 0; i < packed.size(); i++) {
            result.put(
                    bounds[2 * (packed.getInt(i) >>> 16) + 1]++, packed.getInt(i) & 0xFFFF, entryWeights.getDouble(i));
        }
        result.entries = packed.size();
        return result;
    }

    /** These rows, of a square matrix, together with their transpose. */
    public Rows bothWays(int rows) {
        IntArrayList packed = new IntArrayList(2 * entries);
        DoubleArrayList entryWeights = new DoubleArrayList(2 * entries);
        for (int row = 0; row < rows; row++) {
            for (int i = start(row); i < end(row); i++) {
                packed.add(row << 16 | columns[i]);
                packed.add(columns[i] << 16 | row);
                entryWeights.add(weight(i));
                entryWeights.add(weight(i));
            }
        }
        return of(rows, packed, entryWeights);
    }

    public int start(int row) {
        return bounds[2 * row];
    }

    public int end(int row) {
        return bounds[2 * row + 1];
    }

    public char[] columns() {
        return columns;
    }

    /** Only for rows that were made with weights. */
    public double[] weights() {
        return requireNonNull(weights);
    }

    public boolean isWeighted() {
        return weights != null;
    }

    public double weight(int entry) {
        return weights == null ? 1 : weights[entry];
    }

    public int entries() {
        return entries;
    }

    public long bytes() {
        return 64 + 4L * bounds.length + (weights == null ? 2L : 10L) * columns.length;
    }

    public void ensureRows(int rows) {
        if (2 * rows > bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * (rows + SLACK));
        }
    }

    public boolean hasColumns(int row, char[] others, int length) {
        return Arrays.equals(columns, start(row), end(row), others, 0, length);
    }

    /** Replaces a row of weighted rows, and returns whether it was different. */
    public boolean replace(int row, char[] newColumns, double[] newWeights, int length) {
        int start = start(row);
        boolean sameColumns = hasColumns(row, newColumns, length);
        if (sameColumns && Arrays.equals(weights(), start, end(row), newWeights, 0, length)) {
            return false;
        }
        if (!sameColumns) {
            start = resize(row, length, false);
            System.arraycopy(newColumns, 0, columns, start, length);
        }
        System.arraycopy(newWeights, 0, weights(), start, length);
        return true;
    }

    /** For scratch rows: frees all room. Only rows appended from now on may be read. */
    public void forget() {
        used = 0;
    }

    /** For scratch rows: writes a row after all others. */
    public void append(int row, char[] newColumns, double[] newWeights, int length) {
        columns = CharArrays.grow(columns, used + length);
        weights = DoubleArrays.grow(weights(), used + length);
        System.arraycopy(newColumns, 0, columns, used, length);
        System.arraycopy(newWeights, 0, weights, used, length);
        bounds[2 * row] = used;
        used += length;
        bounds[2 * row + 1] = used;
    }

    /** Replaces the weights of a row of weighted rows. */
    public void reweigh(int row, double[] newWeights) {
        System.arraycopy(newWeights, 0, weights(), start(row), end(row) - start(row));
    }

    void add(int row, int column, double weight) {
        int length = end(row) - start(row);
        put(resize(row, length + 1, true) + length, column, weight);
    }

    /** The first entry of the row in this column, or -1. */
    int find(int row, int column) {
        for (int i = start(row); i < end(row); i++) {
            if (columns[i] == column) {
                return i;
            }
        }
        return -1;
    }

    void remove(int row, int column, double weight) {
        removeAt(row, find(row, column, weight));
    }

    void reweigh(int row, int column, double oldWeight, double newWeight) {
        put(find(row, column, oldWeight), column, newWeight);
    }

    private int find(int row, int column, double weight) {
        for (int i = start(row); i < end(row); i++) {
            if (columns[i] == column && weight(i) == weight) {
                return i;
            }
        }
        throw new IllegalStateException("the layers have lost an edge of the graph");
    }

    void removeAt(int row, int entry) {
        int last = --bounds[2 * row + 1];
        put(entry, columns[last], weight(last));
        columns[last] = FREE;
        entries--;
    }

    /** Gives back the room that no row uses. */
    public void trim() {
        if (columns.length > entries) {
            pack(0, false);
        }
    }

    private void put(int entry, int column, double weight) {
        if (weights == null && weight != 1) {
            weights = new double[columns.length];
            Arrays.fill(weights, 1);
        }
        columns[entry] = (char) column;
        if (weights != null) {
            weights[entry] = weight;
        }
    }

    private int resize(int row, int length, boolean keep) {
        int oldLength = end(row) - start(row);
        if (length <= oldLength) {
            Arrays.fill(columns, start(row) + length, end(row), FREE);
        } else if (oldLength == 0 || !isFree(end(row), start(row) + length)) {
            moveToEnd(row, oldLength == 0 ? length : length + length / 16 + 1, keep);
        }
        bounds[2 * row + 1] = start(row) + length;
        used = Math.max(used, end(row));
        entries += length - oldLength;
        return start(row);
    }

    private boolean isFree(int from, int to) {
        int cell = from;
        while (cell < Math.min(to, used) && columns[cell] == FREE) {
            cell++;
        }
        return cell >= Math.min(to, used) && to <= columns.length;
    }

    private void moveToEnd(int row, int room, boolean keep) {
        if (used + room > columns.length && columns.length - entries > room + entries / 16) {
            squeeze();
        }
        if (used + room > columns.length) {
            pack(room + entries / 10 + SLACK, true);
        }
        Arrays.fill(columns, used, used + room, FREE);
        if (keep) {
            copy(columns, weights, start(row), used, end(row) - start(row));
        }
        Arrays.fill(columns, start(row), end(row), FREE);
        bounds[2 * row] = used;
        used += room;
    }

    /** Closes the larger holes in place, which spares the collector a new pair of arrays. */
    private void squeeze() {
        IntArrayList holeEnds = new IntArrayList();
        IntArrayList shifts = new IntArrayList();
        int target = 0;
        for (int cell = 0; cell < used; ) {
            int from = cell;
            while (cell < used && columns[cell] != FREE) {
                cell++;
            }
            int hole = cell;
            while (cell < used && columns[cell] == FREE) {
                cell++;
            }
            int kept = Math.min(cell, hole + KEPT_OF_HOLE) - from;
            if (target < from) {
                copy(columns, weights, from, target, kept);
            }
            target += kept;
            holeEnds.add(cell);
            shifts.add(from + kept - target);
        }
        used = target;
        for (int row = 0, run = 0; row < bounds.length / 2; row++) {
            int length = end(row) - start(row);
            if (length > 0
                    && (start(row) >= holeEnds.getInt(run) || (run > 0 && start(row) < holeEnds.getInt(run - 1)))) {
                int found = Arrays.binarySearch(holeEnds.elements(), 0, holeEnds.size(), start(row));
                run = found < 0 ? ~found : found + 1;
            }
            bounds[2 * row] = length == 0 ? 0 : start(row) - shifts.getInt(run);
            bounds[2 * row + 1] = start(row) + length;
        }
    }

    /** A long row, which is costly to move, may get a few free cells. */
    private void pack(int spare, boolean withGaps) {
        char[] oldColumns = columns;
        double[] oldWeights = weights;
        int gaps = withGaps ? entries / ENTRIES_PER_GAP : 0;
        columns = new char[entries + gaps + spare];
        weights = oldWeights == null ? null : new double[columns.length];
        used = 0;
        // Rows that lie one after another are copied as one run.
        int runFrom = 0;
        int runLength = 0;
        for (int row = 0; row < bounds.length / 2; row++) {
            int length = end(row) - start(row);
            if (length > 0 && start(row) != runFrom + runLength) {
                copy(oldColumns, oldWeights, runFrom, used - runLength, runLength);
                runFrom = start(row);
                runLength = 0;
            }
            runLength += length;
            bounds[2 * row] = used;
            used += length;
            bounds[2 * row + 1] = used;
            if (withGaps && length >= 2 * ENTRIES_PER_GAP) {
                copy(oldColumns, oldWeights, runFrom, used - runLength, runLength);
                runFrom += runLength;
                runLength = 0;
                Arrays.fill(columns, used, used + length / ENTRIES_PER_GAP, FREE);
                used += length / ENTRIES_PER_GAP;
            }
        }
        copy(oldColumns, oldWeights, runFrom, used - runLength, runLength);
    }

    private void copy(char[] fromColumns, double @Nullable [] fromWeights, int from, int to, int length) {
        System.arraycopy(fromColumns, from, columns, to, length);
        if (fromWeights != null) {
            System.arraycopy(fromWeights, from, weights(), to, length);
        }
    }
}

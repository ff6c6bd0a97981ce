package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A small sparse matrix, stored by rows with ascending columns in contiguous arrays. A row grows into the free cells
 * after it, or else moves to the end of the arrays, which are compacted when full. Entries are never removed.
 */
public final class SparseRows {
    /** The link of an entry that is not on the upper layer. */
    static final int UNLINKED = -1;

    /** The column stored in a cell that belongs to no row. No slot has this number. */
    private static final char FREE = Character.MAX_VALUE;

    private static final int PACKED = 1;
    private static final int APART = 2;
    private static final int LEAST_SPARE = 16;
    private static final int LINEAR_SEARCH = 8;

    /** A row that is expected to grow gets one free cell for every this many entries. */
    private static final int ENTRIES_PER_GAP = 8;

    char[] columns = CharArrays.EMPTY_ARRAY;

    /**
     * The weights, unless {@link #narrow} holds them. A sum never uses floats, so its loops read this array directly.
     */
    double[] weights = DoubleArrays.EMPTY_ARRAY;

    /** The weights of a minimum or maximum, for as long as each is exactly a float. */
    private float @Nullable [] narrow;

    /** For rows of shortcuts, each entry's position in its host's list on the upper layer; otherwise empty. */
    int[] links = IntArrays.EMPTY_ARRAY;

    private final int firstRow;
    private final boolean linked;
    private final boolean growing;

    /** The start and end of each row. While the rows are packed, one row's end is also the next row's start. */
    private int[] bounds;

    /** The distance in {@link #bounds} from one row to the next: 1 while the rows are packed, and otherwise 2. */
    private int stride;

    /** Once there is a replica, the entries whose weights it lacks. They are not listed if it must be copied whole anyway. */
    private @Nullable IntArrayList unreplicated;

    private boolean reshaped;

    private int used;
    private int entries;

    private SparseRows(int firstRow, int endRow, boolean linked, boolean growing, int stride) {
        this.firstRow = firstRow;
        this.linked = linked;
        this.growing = growing;
        this.stride = stride;
        bounds = new int[stride * (endRow - firstRow) + APART - stride];
    }

    /** Rows without entries, which can be filled by {@link #append}. */
    static SparseRows empty() {
        return new SparseRows(0, 0, false, false, APART);
    }

    public int start(int row) {
        return bounds[stride * (row - firstRow)];
    }

    public int end(int row) {
        return bounds[stride * (row - firstRow) + 1];
    }

    public int length(int row) {
        return end(row) - start(row);
    }

    public int column(int entry) {
        return columns[entry];
    }

    public double weight(int entry) {
        float[] floats = narrow;
        return floats != null ? floats[entry] : weights[entry];
    }

    void setWeight(int entry, double weight) {
        if (unreplicated != null && !reshaped) {
            unreplicated.add(entry);
            reshaped = unreplicated.size() > entries;
        }
        if (narrow != null && (float) weight != weight) {
            reshaped = true;
            double[] wide = new double[columns.length];
            readWeights(0, wide, wide.length);
            weights = wide;
            narrow = null;
        }
        if (narrow != null) {
            narrow[entry] = (float) weight;
        } else {
            weights[entry] = weight;
        }
    }

    /** Copies {@code count} weights, starting at an entry, to the start of an array. */
    void readWeights(int from, double[] target, int count) {
        for (int i = 0; i < count; i++) {
            target[i] = weight(from + i);
        }
    }

    private boolean fitsFloats(int from, int to) {
        int entry = from;
        while (entry < to && (float) weights[entry] == weights[entry]) {
            entry++;
        }
        return entry == to;
    }

    int entries() {
        return entries;
    }

    long bytes() {
        return 96 + 4L * bounds.length + (narrow == null ? 10L : 6L) * columns.length + 4L * links.length;
    }

    /** Makes sure that all rows below {@code endRow} exist. */
    void ensureRows(int endRow) {
        unpack();
        int needed = 2 * (endRow - firstRow);
        if (needed > bounds.length) {
            reshaped = true;
            bounds = Arrays.copyOf(bounds, needed + 2 * (LEAST_SPARE + needed / 32));
        }
    }

    private void unpack() {
        if (stride == PACKED) {
            reshaped = true;
            int[] apart = new int[APART * (bounds.length - 1)];
            for (int row = 0; row < bounds.length - 1; row++) {
                apart[APART * row] = bounds[row];
                apart[APART * row + 1] = bounds[row + 1];
            }
            bounds = apart;
            stride = APART;
        }
    }

    /** The index of the row's entry in this column, or else the bitwise complement of the insertion point. */
    public int find(int row, int column) {
        int end = end(row);
        int entry = seek(start(row), end, column);
        return entry < end && columns[entry] == column ? entry : ~entry;
    }

    /** The first entry in a range of one row whose column is at least {@code column}, or else {@code to}. */
    int seek(int from, int to, int column) {
        char[] all = columns;
        int low = from;
        int high = to;
        while (high - low > LINEAR_SEARCH) {
            int middle = (low + high) >>> 1;
            if (all[middle] < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        while (low < high && all[low] < column) {
            low++;
        }
        return low;
    }

    /** Inserts an entry at the insertion point from {@link #find}, and returns its index. Any row may move. */
    int insert(int row, int belongsAt, int column, double weight) {
        unpack();
        reshaped = true;
        int offset = belongsAt - start(row);
        if (end(row) == columns.length || columns[end(row)] != FREE) {
            moveToEnd(row);
        }
        int entry = start(row) + offset;
        copy(this, entry, entry + 1, end(row) - entry);
        columns[entry] = (char) column;
        setWeight(entry, weight);
        if (linked) {
            links[entry] = UNLINKED;
        }
        used = Math.max(used, ++bounds[2 * (row - firstRow) + 1]);
        entries++;
        return entry;
    }

    private void moveToEnd(int row) {
        int length = length(row);
        int room = length + length / 4 + 2;
        if (used + room > columns.length) {
            layOut(shallowCopy(), true, room + entries / ENTRIES_PER_GAP + LEAST_SPARE);
        }
        int start = start(row);
        copy(this, start, used, length);
        Arrays.fill(columns, start, start + length, FREE);
        place(row, used, length);
        used += room;
    }

    private SparseRows shallowCopy() {
        SparseRows old = new SparseRows(firstRow, firstRow, linked, growing, APART);
        old.bounds = bounds;
        old.columns = columns;
        old.weights = weights;
        old.narrow = narrow;
        old.links = links;
        return old;
    }

    /** Returns a copy for reading, which {@link #copyChangesTo} keeps equal. An earlier replica can no longer be kept so. */
    SparseRows replica() {
        SparseRows replica = new SparseRows(firstRow, firstRow, false, false, APART);
        reshaped = true;
        copyChangesTo(replica);
        return replica;
    }

    void copyChangesTo(SparseRows replica) {
        if (reshaped || unreplicated == null) {
            replica.bounds = bounds.clone();
            replica.stride = stride;
            replica.columns = columns.clone();
            replica.weights = weights.clone();
            replica.narrow = narrow == null ? null : narrow.clone();
            unreplicated = new IntArrayList(0);
            reshaped = false;
        }
        for (int i = 0; i < unreplicated.size(); i++) {
            replica.setWeight(unreplicated.getInt(i), weight(unreplicated.getInt(i)));
        }
        unreplicated.clear();
    }

    /** Forgets the rows that were appended. */
    void clear() {
        used = 0;
        entries = 0;
    }

    /** Starts a row after all others, with space for {@code room} entries. Returns the index of its first entry. */
    int beginRow(int row, int room) {
        ensureRows(row + 1);
        if (used + room > columns.length) {
            columns = CharArrays.grow(columns, used + room);
            weights = DoubleArrays.ensureCapacity(weights, columns.length);
        }
        return used;
    }

    /** Ends the row that {@link #beginRow} started, just before the index {@code end}. */
    void append(int row, int end) {
        place(row, used, end - used);
        entries += end - used;
        used = end;
    }

    /** Copies a range of rows that were appended in order. A copy with room to grow stores floats if they are exact. */
    SparseRows copyOf(int fromRow, int toRow, boolean withLinks, boolean withRoomToGrow) {
        SparseRows copy = new SparseRows(fromRow, toRow, withLinks, withRoomToGrow, withRoomToGrow ? APART : PACKED);
        if (!withRoomToGrow) {
            int first = fromRow < toRow ? start(fromRow) : 0;
            for (int row = fromRow; row < toRow; row++) {
                copy.bounds[row - fromRow + 1] = end(row) - first;
            }
            copy.entries = copy.bounds[toRow - fromRow];
            copy.used = copy.entries;
            copy.makeArrays(copy.entries);
            copy.copy(this, first, 0, copy.entries);
            return copy;
        }
        for (int row = fromRow; row < toRow; row++) {
            copy.place(row, 0, length(row));
        }
        copy.narrow = fromRow == toRow || fitsFloats(start(fromRow), end(toRow - 1)) ? FloatArrays.EMPTY_ARRAY : null;
        copy.allocate(true, 0);
        for (int row = fromRow; row < toRow; row++) {
            copy.copy(this, start(row), copy.start(row), length(row));
        }
        return copy;
    }

    /** The transpose of a range of these rows, given the range of their columns. */
    SparseRows transposed(int fromRow, int toRow, int fromColumn, int toColumn) {
        SparseRows transpose = new SparseRows(fromColumn, toColumn, linked, growing, APART);
        transpose.narrow = narrow;
        int[] ends = transpose.bounds;
        for (int row = fromRow; row < toRow; row++) {
            int end = end(row);
            for (int i = start(row); i < end; i++) {
                ends[2 * (columns[i] - fromColumn) + 1]++;
            }
        }
        transpose.allocate(growing, 0);
        for (int column = fromColumn; column < toColumn; column++) {
            transpose.place(column, transpose.start(column), 0);
        }
        for (int row = fromRow; row < toRow; row++) {
            int end = end(row);
            for (int i = start(row); i < end; i++) {
                int entry = ends[2 * (columns[i] - fromColumn) + 1]++;
                transpose.columns[entry] = (char) row;
                transpose.setWeight(entry, weight(i));
            }
        }
        return transpose;
    }

    private void layOut(SparseRows old, boolean withGaps, int spare) {
        bounds = bounds.clone();
        allocate(withGaps, spare);
        for (int row = firstRow; row < firstRow + bounds.length / 2; row++) {
            copy(old, old.start(row), start(row), length(row));
        }
    }

    /** Makes new arrays and places the rows in them one after another, keeping their lengths but not their contents. */
    private void allocate(boolean withGaps, int spare) {
        used = 0;
        entries = 0;
        for (int row = firstRow; row < firstRow + bounds.length / 2; row++) {
            int length = length(row);
            place(row, used, length);
            entries += length;
            used += length + (withGaps ? (length + ENTRIES_PER_GAP / 2) / ENTRIES_PER_GAP : 0);
        }
        makeArrays(used + spare + (growing ? entries / (2 * ENTRIES_PER_GAP) + LEAST_SPARE : 0));
    }

    private void makeArrays(int capacity) {
        columns = new char[capacity];
        Arrays.fill(columns, FREE);
        if (narrow != null) {
            narrow = new float[capacity];
        } else {
            weights = new double[capacity];
        }
        if (linked) {
            links = new int[capacity];
            Arrays.fill(links, UNLINKED);
        }
    }

    private void place(int row, int start, int length) {
        bounds[2 * (row - firstRow)] = start;
        bounds[2 * (row - firstRow) + 1] = start + length;
    }

    private void copy(SparseRows source, int from, int to, int length) {
        if (length > 0) {
            System.arraycopy(source.columns, from, columns, to, length);
            copyWeights(source, from, to, length);
            if (source.linked) {
                System.arraycopy(source.links, from, links, to, length);
            }
        }
    }

    /** Copies weights. The source must store the same type as these rows, or doubles that are exactly floats. */
    private void copyWeights(SparseRows source, int from, int to, int length) {
        float[] floats = narrow;
        if (floats == null) {
            System.arraycopy(source.weights, from, weights, to, length);
        } else if (source.narrow != null) {
            System.arraycopy(source.narrow, from, floats, to, length);
        } else {
            for (int i = 0; i < length; i++) {
                floats[to + i] = (float) source.weights[from + i];
            }
        }
    }
}

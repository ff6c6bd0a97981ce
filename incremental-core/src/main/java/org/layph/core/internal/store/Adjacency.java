package org.layph.core.internal.store;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One list of (neighbour, weight) for each vertex, stored in pages so that the number of entries may exceed 2^31.
 *
 * <p>A list never straddles pages, so a kernel reads it as one slice of an array. A list grows into an adjacent free
 * slot, or else moves to the newest page. Once the unused slots exceed a fifth of the entries, compaction begins: each
 * move also relocates a few other lists, in vertex order, and a page is dropped when its last list has left. An
 * insertion thus costs amortized constant time, apart from shifting its own list, and never compacts all lists at once.
 *
 * <p>Weights are always exact. A list stores no weights while all are 1, floats while each fits a float, and doubles
 * otherwise. A weight that does not fit moves only its own list to a wider page. Lists that are created as weighted
 * have doubles from the start. The in-lists of a graph read their doubles from its out-lists, as {@link Page}
 * describes.
 */
public final class Adjacency {
    /** The most slots in a page that holds several lists. */
    public static final int PAGE_SIZE = (1 << 20) - PageTable.HEADER_SLOTS;

    private static final int SIZE_BITS = 28;
    private static final int START_BITS = 20;
    private static final int PAGE_SHIFT = SIZE_BITS + START_BITS;
    private static final int MAX_SIZE = (1 << SIZE_BITS) - 1;
    private static final int MAX_START = (1 << START_BITS) - 1;

    /** A large layout is split into at least this many pages, so that compaction can free memory page by page. */
    private static final int LEAST_PAGES = 16;

    /** Shifting up to this many entries costs next to nothing. */
    private static final int SHORT_SHIFT = 64;

    /** Compaction moves this many entries for each slot that a growing list takes, so it keeps ahead of new holes. */
    private static final int COMPACTION_PACE = 24;

    private static final int NOT_COMPACTING = -1;

    private final PageTable table;

    /** The narrowest width in which any list stores its weights. */
    private final Width leastWidth;

    private boolean weighted;

    /** For each vertex its list's page, start and size, from the high bits to the low. */
    private long[] lists = {};

    private long entries;
    private int nextToCompact = NOT_COMPACTING;

    /** The number of entries that compaction may still move. Moving a long list can make it negative. */
    private long compactionCredit;

    public Adjacency(int vertices, boolean weighted, int pageSize) {
        this(vertices, weighted ? Width.DOUBLE : Width.NONE, pageSize, null);
    }

    /**
     * Creates in-lists if a lender is given. The lender is the out-lists, and must hold the same edges, with parallel
     * edges in the same order, whenever a weight is read.
     */
    Adjacency(int vertices, Width leastWidth, int pageSize, @Nullable Adjacency lender) {
        this.leastWidth = leastWidth;
        table = new PageTable(leastWidth, Math.min(PAGE_SIZE, pageSize), lender);
        weighted = leastWidth != Width.NONE;
        ensureVertices(vertices);
    }

    /** Returns empty lists, laid out in vertex order, with exactly {@code room[vertex]} slots each. */
    public static Adjacency withRoom(int[] room, int vertices, boolean weighted, int pageSize) {
        Adjacency adjacency = new Adjacency(vertices, weighted, pageSize);
        adjacency.layOut(vertices, vertex -> room[vertex], vertex -> Width.NONE);
        return adjacency;
    }

    /** Works as {@link #withRoom} does, but stores floats where it can. Read the weights from the {@link #page}. */
    public static Adjacency narrowWithRoom(int[] room) {
        Adjacency adjacency = new Adjacency(room.length, Width.FLOAT, PAGE_SIZE, null);
        adjacency.layOut(room.length, vertex -> room[vertex], vertex -> Width.NONE);
        return adjacency;
    }

    /** Lays out the lists of a new adjacency with the given room and least width each, and with no spare slots. */
    void layOut(int vertices, IntUnaryOperator room, IntFunction<Width> widths) {
        long total = 0;
        int ranks = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            total += room.applyAsInt(vertex);
            ranks |= 1 << leastWidth.max(widths.apply(vertex)).rank;
        }
        for (Width width : Width.values()) {
            if ((ranks & 1 << width.rank) != 0) {
                IntUnaryOperator ownRoom =
                        vertex -> leastWidth.max(widths.apply(vertex)) == width ? room.applyAsInt(vertex) : 0;
                for (int from = 0; from < vertices; ) {
                    from = layOutPage(from, vertices, ownRoom, width, table.lengthNear(total / LEAST_PAGES));
                }
            }
        }
    }

    /** Lays out one page of lists, and returns the first vertex that did not fit. */
    private int layOutPage(int from, int vertices, IntUnaryOperator room, Width width, int wantedLength) {
        int to = from;
        int length = 0;
        while (to < vertices && (length == 0 || length + room.applyAsInt(to) <= wantedLength)) {
            length += room.applyAsInt(to++);
        }
        if (length > 0) {
            Page page = table.add(width, length);
            page.free(0, length);
            weighted |= width != Width.NONE;
            for (int vertex = from; vertex < to; vertex++) {
                if (room.applyAsInt(vertex) > 0) {
                    place(vertex, page, room.applyAsInt(vertex), 0);
                }
            }
        }
        return to;
    }

    public void ensureVertices(int vertices) {
        if (vertices > lists.length) {
            lists = Arrays.copyOf(lists, Growth.capacity(lists.length, vertices));
        }
    }

    /** The page that holds the vertex's list, from {@link #start} on. A change of any list may move this list. */
    public Page page(int vertex) {
        return table.pages[(int) (lists[vertex] >>> PAGE_SHIFT)];
    }

    /** The neighbours in the vertex's {@link #page}. */
    public int[] neighbours(int vertex) {
        return page(vertex).neighbours;
    }

    /**
     * The weights that correspond to {@link #neighbours}, or null if every weight in the page is 1.
     *
     * @throws IllegalStateException if the weights are not stored as doubles; lists created as weighted never throw
     */
    public double @Nullable [] weights(int vertex) {
        Page page = page(vertex);
        if (page.doubles == null && page.isWeighted()) {
            throw new IllegalStateException("these weights are not stored as doubles; read them from their page");
        }
        return page.doubles;
    }

    public int start(int vertex) {
        return (int) (lists[vertex] >>> SIZE_BITS) & MAX_START;
    }

    public int size(int vertex) {
        return (int) lists[vertex] & MAX_SIZE;
    }

    public int neighbour(int vertex, int position) {
        return page(vertex).neighbours[start(vertex) + position];
    }

    public double weight(int vertex, int position) {
        int start = start(vertex);
        return page(vertex).weight(vertex, start, start + position);
    }

    /** Reads the ends of a list, to bring them into the cache. The result means nothing. */
    public long fetch(int vertex) {
        long list = lists[vertex];
        Page page = table.pages[(int) (list >>> PAGE_SHIFT)];
        int first = (int) (list >>> SIZE_BITS) & MAX_START;
        int last = first + ((int) list & MAX_SIZE) - 1;
        if (last < first) {
            return 0;
        }
        long read = (long) page.neighbours[first] + page.neighbours[last];
        if (page.floats != null) {
            read += Float.floatToRawIntBits(page.floats[first] + page.floats[last]);
        } else if (page.doubles != null) {
            read += Double.doubleToRawLongBits(page.doubles[first] + page.doubles[last]);
        }
        return read;
    }

    /** Prefetches the lists of a range of vertices. Each step has its own short loop, so the cache misses overlap. */
    public long fetch(int[] vertices, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            read += lists[vertices[i]];
        }
        for (int i = from; i < to; i++) {
            read += fetch(vertices[i]);
        }
        return read;
    }

    public boolean isWeighted() {
        return weighted;
    }

    public long entries() {
        return entries;
    }

    public long bytes() {
        return 8L * lists.length + table.bytes();
    }

    /** In a list sorted by neighbour, the first position whose neighbour is not less than the given neighbour. */
    public int lowerBound(int vertex, int neighbour) {
        long list = lists[vertex];
        int start = (int) (list >>> SIZE_BITS) & MAX_START;
        int[] neighbours = table.pages[(int) (list >>> PAGE_SHIFT)].neighbours;
        return Page.lowerBound(neighbours, start, start + ((int) list & MAX_SIZE), neighbour) - start;
    }

    /** Overwrites an entry. Threads may do so at once for different entries, if no weight needs a wider list. */
    public void set(int vertex, int position, int neighbour, double weight) {
        if (!page(vertex).canHold(weight)) {
            enlarge(vertex, widthFor(vertex, weight));
        }
        page(vertex).write(start(vertex) + position, neighbour, weight);
    }

    public void setWeight(int vertex, int position, double weight) {
        set(vertex, position, neighbour(vertex, position), weight);
    }

    /** Appends an entry. The neighbour must not be {@link Integer#MIN_VALUE}, which marks a free slot. */
    public void append(int vertex, int neighbour, double weight) {
        Page page = page(vertex);
        int size = size(vertex);
        int end = start(vertex) + size;
        if (end < page.neighbours.length && page.neighbours[end] == Page.FREE && page.canHold(weight)) {
            page.write(end, neighbour, weight);
            lists[vertex]++;
            entries++;
        } else {
            insert(vertex, size, neighbour, weight);
        }
    }

    /**
     * Appends to a list for which {@link #layOut} has made room. It does not read the slot first, so that the cache misses of
     * scattered appends overlap.
     */
    void appendToLaidOut(int vertex, int neighbour, double weight) {
        Page page = page(vertex);
        assert page.canHold(weight) && page.neighbours[start(vertex) + size(vertex)] == Page.FREE
                : "no room was laid out";
        page.write(start(vertex) + size(vertex), neighbour, weight);
        lists[vertex]++;
        entries++;
    }

    /** Inserts an entry. The neighbour must not be {@link Integer#MIN_VALUE}, which marks a free slot. */
    public void insert(int vertex, int position, int neighbour, double weight) {
        long list = lists[vertex];
        Page page = table.pages[(int) (list >>> PAGE_SHIFT)];
        int start = (int) (list >>> SIZE_BITS) & MAX_START;
        int size = (int) list & MAX_SIZE;
        int after = size - position;
        boolean fits = page.canHold(weight);
        boolean freeAtEnd = start + size < page.neighbours.length && page.neighbours[start + size] == Page.FREE;
        boolean frontIsCheap = freeAtEnd ? after > position + SHORT_SHIFT : position < after + SHORT_SHIFT;
        if (fits && frontIsCheap && start > 0 && page.neighbours[start - 1] == Page.FREE) {
            page.copy(page, start, start - 1, position);
            start--;
            lists[vertex] -= 1L << SIZE_BITS;
        } else {
            if (!fits || !freeAtEnd) {
                enlarge(vertex, fits ? page.width : widthFor(vertex, weight));
                page = page(vertex);
                start = start(vertex);
            }
            page.copy(page, start + position, start + position + 1, after);
        }
        lists[vertex]++;
        entries++;
        page.write(start + position, neighbour, weight);
    }

    /** Removes an entry. In a long list, the gap is closed from the nearer end. */
    public void remove(int vertex, int position) {
        long list = lists[vertex];
        Page page = table.pages[(int) (list >>> PAGE_SHIFT)];
        int start = (int) (list >>> SIZE_BITS) & MAX_START;
        int after = ((int) list & MAX_SIZE) - position - 1;
        if (after > position + SHORT_SHIFT && start < MAX_START) {
            page.copy(page, start, start + 1, position);
            page.neighbours[start] = Page.FREE;
            list += 1L << SIZE_BITS;
        } else {
            page.copy(page, start + position + 1, start + position, after);
            page.neighbours[start + position + after] = Page.FREE;
        }
        lists[vertex] = list - 1;
        entries--;
    }

    public void truncate(int vertex, int size) {
        int removed = size(vertex) - size;
        page(vertex).free(start(vertex) + size, start(vertex) + size + removed);
        lists[vertex] -= removed;
        entries -= removed;
    }

    /** Returns an equal adjacency without holes. */
    public Adjacency copy() {
        return copy(null);
    }

    /** Returns a copy without holes. For in-lists, the lender is the copy of the out-lists. */
    Adjacency copy(@Nullable Adjacency lender) {
        Adjacency copy = emptyLike(lender);
        copy.fillFrom(this);
        return copy;
    }

    /** Returns an adjacency of no vertices that {@link #fillFrom} can make a copy of this one. */
    Adjacency emptyLike(@Nullable Adjacency lender) {
        return new Adjacency(0, leastWidth, table.pageSize, lender);
    }

    void fillFrom(Adjacency original) {
        lists = new long[original.lists.length];
        layOut(lists.length, original::size, vertex -> original.widthUnder(table.lender, vertex));
        for (int vertex = 0; vertex < lists.length; vertex++) {
            original.copyList(vertex, page(vertex), start(vertex));
            lists[vertex] += original.size(vertex);
        }
        entries = original.entries;
        weighted = original.weighted;
    }

    /** Returns a copy in which every weight is 1. Copying whole pages makes this far quicker than {@link #copy}. */
    Adjacency withoutWeights() {
        Adjacency copy = new Adjacency(0, Width.NONE, table.pageSize, null);
        copy.table.copyNeighbours(table);
        copy.lists = lists.clone();
        copy.entries = entries;
        return copy;
    }

    /**
     * Returns an equal adjacency that shares these pages. Neither the pages nor their lender may change from now on, so
     * the overlay's owner must {@link #detach} a list before changing it.
     */
    public Adjacency overlay() {
        Adjacency overlay = new Adjacency(0, leastWidth, table.pageSize, null);
        overlay.table.share(table);
        overlay.lists = lists.clone();
        overlay.entries = entries;
        overlay.weighted = weighted;
        return overlay;
    }

    /** Moves a list of an {@link #overlay} out of the shared pages, if the list is still in one. */
    public void detach(int vertex) {
        if (page(vertex).shared) {
            enlarge(vertex, widthUnder(table.lender, vertex));
        }
    }

    /** The width to which a list must move to hold the weight. A non-empty in-list never goes beyond floats. */
    private Width widthFor(int vertex, double weight) {
        return table.lender != null && size(vertex) > 0 ? Width.FLOAT : Width.of(weight);
    }

    /** The width that a list needs under the given lender. With no lender, it must store every weight itself. */
    private Width widthUnder(@Nullable Adjacency lender, int vertex) {
        Page page = page(vertex);
        Width width = page.width;
        for (int position = 0; page.lender != null && lender == null && position < size(vertex); position++) {
            width = width.max(Width.of(weight(vertex, position)));
        }
        return width;
    }

    /** Moves a list to a place with free slots after it, and starts or advances compaction. */
    private void enlarge(int vertex, Width width) {
        int size = size(vertex);
        if (size == MAX_SIZE) {
            throw new IllegalStateException("a vertex cannot have more than " + MAX_SIZE + " edges in one direction");
        }
        int room = Math.min(MAX_SIZE, size + size / 8 + 2);
        if (nextToCompact != NOT_COMPACTING) {
            compactionCredit += (long) COMPACTION_PACE * room;
            compact();
        } else if (table.slots() > entries + entries / 5 + lists.length / 4 + 8 * PageTable.SMALLEST_PAGE) {
            nextToCompact = 0;
            compactionCredit = 0;
        }
        move(vertex, room, width);
    }

    /** Moves lists while the credit lasts. Long lists keep spare slots, since they often grow and cost most to move. */
    private void compact() {
        for (; compactionCredit > 0 && nextToCompact < lists.length; nextToCompact++) {
            int size = size(nextToCompact);
            move(nextToCompact, Math.min(MAX_SIZE, size + size / 32), widthUnder(table.lender, nextToCompact));
            compactionCredit -= size + 1;
        }
        if (nextToCompact == lists.length) {
            nextToCompact = NOT_COMPACTING;
        }
    }

    private void move(int vertex, int room, Width width) {
        Page page = page(vertex);
        int start = start(vertex);
        int size = size(vertex);
        if (room == 0) {
            lists[vertex] = 0;
        } else {
            Page target = table.withRoom(width, room);
            copyList(vertex, target, target.used);
            target.free(target.used + size, target.used + room);
            place(vertex, target, room, size);
            weighted |= width != Width.NONE;
        }
        if (!page.shared) {
            page.free(start, start + size);
        }
        page.lists--;
        table.dropIfEmpty(page);
    }

    private void copyList(int vertex, Page target, int to) {
        Page page = page(vertex);
        int start = start(vertex);
        int size = size(vertex);
        if (page.width == target.width && (page.lender == null) == (target.lender == null)) {
            target.copy(page, start, to, size);
            return;
        }
        for (int i = 0; i < size; i++) {
            target.write(to + i, page.neighbours[start + i], page.weight(vertex, start, start + i));
        }
    }

    /** Gives the vertex the next unused slots of a page. */
    private void place(int vertex, Page page, int room, int size) {
        lists[vertex] = (long) page.number << PAGE_SHIFT | (long) page.used << SIZE_BITS | size;
        page.lists++;
        page.used += room;
    }
}

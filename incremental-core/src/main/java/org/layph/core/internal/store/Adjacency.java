package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Page.Width;

/**
 * One list of (neighbour, weight) for each vertex, in pages, so that the total may pass 2^31.
 *
 * <p>A list never straddles pages, so a kernel reads it as one slice of an array. It grows into a free slot beside it,
 * and where there is none it moves to the newest page. Once the unused slots pass a third of the entries, compaction
 * begins: each move then takes a few more lists along, in order of their vertices, and a page is dropped when its last
 * list has left. So an insertion costs amortized constant time apart from shifting its own list, and none pays for all.
 *
 * <p>Weights are always exact. A page has none while all are 1, floats while each is a float, and doubles otherwise.
 * Lists that are created as weighted have doubles from the start.
 */
public final class Adjacency {
    /** Just under a power of two, so that a page with its header fills whole heap regions. */
    public static final int PAGE_SIZE = (1 << 20) - 16;

    private static final int SIZE_BITS = 28;
    private static final int START_BITS = 20;
    private static final int PAGE_SHIFT = SIZE_BITS + START_BITS;
    private static final int MAX_SIZE = (1 << SIZE_BITS) - 1;
    private static final int MAX_START = (1 << START_BITS) - 1;
    private static final int MAX_PAGES = 1 << (Long.SIZE - PAGE_SHIFT);
    private static final int SMALLEST_PAGE = 64;

    /** Shifting up to this many entries costs next to nothing. */
    private static final int SHORT_SHIFT = 64;

    /** Compaction handles this many entries for each slot that a moving list takes, so it outruns the waste. */
    private static final int COMPACTION_PACE = 16;

    private static final int NOT_COMPACTING = -1;

    private final int pageSize;

    /** The first page has no slots, and holds the lists that have no place. It also fills the unused page numbers. */
    private Page[] pages;

    private final IntArrayList unusedPageNumbers = new IntArrayList();
    private int newestPage;
    private int usedInNewestPage;

    /** The width of the widest page so far, which new pages start with. */
    private Width width;

    /** For each vertex its list's page, start and size, from the high bits to the low. */
    private long[] lists = {};

    private long entries;
    private long slots;
    private int nextToCompact = NOT_COMPACTING;

    /** How many entries compaction may still handle; negative after a long list. */
    private long compactionCredit;

    public Adjacency(int vertices, boolean weighted, int pageSize) {
        this(vertices, weighted ? Width.DOUBLE : Width.NONE, pageSize);
    }

    private Adjacency(int vertices, Width width, int pageSize) {
        this.pageSize = Math.min(PAGE_SIZE, pageSize);
        this.width = width;
        pages = new Page[] {new Page(0, width)};
        ensureVertices(vertices);
    }

    /** Returns empty lists with exactly this much room each, laid out in order. */
    public static Adjacency withRoom(int[] room, int vertices, boolean weighted, int pageSize) {
        return withRoom(room, vertices, weighted ? Width.DOUBLE : Width.NONE, pageSize);
    }

    static Adjacency withRoom(int[] room, int vertices, Width width, int pageSize) {
        Adjacency adjacency = new Adjacency(vertices, width, pageSize);
        long remaining = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            remaining += room[vertex];
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            adjacency.place(vertex, room[vertex], remaining);
            remaining -= room[vertex];
        }
        return adjacency;
    }

    public void ensureVertices(int vertices) {
        if (vertices > lists.length) {
            lists = Arrays.copyOf(lists, Growth.capacity(lists.length, vertices));
        }
    }

    /** The page that holds the vertex's list, from {@link #start} on. */
    public int[] neighbours(int vertex) {
        return pages[(int) (lists[vertex] >>> PAGE_SHIFT)].neighbours;
    }

    /**
     * The page of weights beside {@link #neighbours}, or null if every weight in it is 1.
     *
     * @throws IllegalStateException if the page has floats, which lists that were created as weighted never have
     */
    public double @Nullable [] weights(int vertex) {
        Page page = page(vertex);
        if (page.floats != null) {
            throw new IllegalStateException("these weights are stored as floats; read them with weightAt");
        }
        return page.doubles;
    }

    /** The page of weights beside {@link #neighbours} if it has floats, for {@link #weightAt}. */
    public float @Nullable [] floatWeights(int vertex) {
        return pages[(int) (lists[vertex] >>> PAGE_SHIFT)].floats;
    }

    /** The page of weights beside {@link #neighbours} if it has doubles, for {@link #weightAt}. */
    public double @Nullable [] doubleWeights(int vertex) {
        return pages[(int) (lists[vertex] >>> PAGE_SHIFT)].doubles;
    }

    /** The weight in a slot of a page of any width. The JIT moves the choice out of the caller's loop. */
    public static double weightAt(float @Nullable [] floats, double @Nullable [] doubles, int slot) {
        if (floats != null) {
            return floats[slot];
        }
        return doubles == null ? 1 : doubles[slot];
    }

    public int start(int vertex) {
        return (int) (lists[vertex] >>> SIZE_BITS) & MAX_START;
    }

    public int size(int vertex) {
        return (int) lists[vertex] & MAX_SIZE;
    }

    public int neighbour(int vertex, int position) {
        return neighbours(vertex)[start(vertex) + position];
    }

    public double weight(int vertex, int position) {
        return page(vertex).weight(start(vertex) + position);
    }

    /** Reads the start of a list, to bring it into the cache. The result means nothing. */
    public long fetch(int vertex) {
        Page page = page(vertex);
        int start = start(vertex);
        return start >= page.neighbours.length
                ? 0
                : page.neighbours[start] + Double.doubleToRawLongBits(page.weight(start));
    }

    /** The same for its start, middle and end. */
    long fetchAround(int vertex) {
        int size = size(vertex);
        if (size == 0) {
            return 0;
        }
        Page page = page(vertex);
        int first = start(vertex);
        int middle = first + size / 2;
        int last = first + size - 1;
        return Double.doubleToRawLongBits(page.weight(first) + page.weight(middle) + page.weight(last))
                + page.neighbours[first]
                + page.neighbours[middle]
                + page.neighbours[last];
    }

    public boolean isWeighted() {
        return width != Width.NONE;
    }

    Width width() {
        return width;
    }

    public long entries() {
        return entries;
    }

    public long bytes() {
        long bytes = 8L * lists.length;
        for (Page page : pages) {
            bytes += page.ownBytes();
        }
        return bytes;
    }

    /** In a list sorted by neighbour, the first position whose neighbour is not less than this one. */
    public int lowerBound(int vertex, int neighbour) {
        int[] page = neighbours(vertex);
        int start = start(vertex);
        int low = start;
        int high = start + size(vertex);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (page[middle] < neighbour) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - start;
    }

    /** Overwrites an entry. Threads may do so at once for different entries, if no weight makes its page widen. */
    public void set(int vertex, int position, int neighbour, double weight) {
        write(page(vertex), start(vertex) + position, neighbour, weight);
    }

    public void setWeight(int vertex, int position, double weight) {
        set(vertex, position, neighbour(vertex, position), weight);
    }

    public void append(int vertex, int neighbour, double weight) {
        insert(vertex, size(vertex), neighbour, weight);
    }

    /** The neighbour must not be {@link Integer#MIN_VALUE}. */
    public void insert(int vertex, int position, int neighbour, double weight) {
        Page page = page(vertex);
        int start = start(vertex);
        int size = size(vertex);
        if (size == MAX_SIZE) {
            throw new IllegalStateException("a vertex cannot have more than " + MAX_SIZE + " edges in one direction");
        }
        int after = size - position;
        boolean freeAtEnd = start + size < page.neighbours.length && page.neighbours[start + size] == Page.FREE;
        boolean frontIsCheap = freeAtEnd ? after > position + SHORT_SHIFT : position < after + SHORT_SHIFT;
        if (frontIsCheap && start > 0 && page.neighbours[start - 1] == Page.FREE) {
            page.copy(page, start, start - 1, position);
            start--;
            lists[vertex] -= 1L << SIZE_BITS;
        } else {
            if (!freeAtEnd) {
                enlarge(vertex);
                page = page(vertex);
                start = start(vertex);
            }
            if (after > 0) {
                page.copy(page, start + position, start + position + 1, after);
            }
        }
        lists[vertex]++;
        entries++;
        write(page, start + position, neighbour, weight);
    }

    /** A long list closes the gap from whichever end is nearer. */
    public void remove(int vertex, int position) {
        Page page = page(vertex);
        int start = start(vertex);
        int after = size(vertex) - position - 1;
        if (after > position + SHORT_SHIFT && start < MAX_START) {
            page.copy(page, start, start + 1, position);
            page.neighbours[start] = Page.FREE;
            lists[vertex] += 1L << SIZE_BITS;
        } else {
            page.copy(page, start + position + 1, start + position, after);
            page.neighbours[start + position + after] = Page.FREE;
        }
        lists[vertex]--;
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
        Adjacency copy = new Adjacency(lists.length, width, pageSize);
        for (int vertex = 0; vertex < lists.length; vertex++) {
            copy.place(vertex, size(vertex), entries - copy.entries);
            copy.fill(vertex, page(vertex), start(vertex), size(vertex));
            copy.entries += size(vertex);
        }
        return copy;
    }

    /**
     * Returns an equal adjacency that shares these pages, which must not change from now on. Its owner must {@link
     * #detach} a list before changing it.
     */
    public Adjacency overlay() {
        Adjacency overlay = new Adjacency(0, width, pageSize);
        overlay.pages = Arrays.stream(pages).map(Page::new).toArray(Page[]::new);
        overlay.lists = lists.clone();
        overlay.entries = entries;
        return overlay;
    }

    /** Moves a list of an {@link #overlay} out of the shared pages, unless it has left them. */
    public void detach(int vertex) {
        if (page(vertex).shared) {
            enlarge(vertex);
        }
    }

    private Page page(int vertex) {
        return pages[(int) (lists[vertex] >>> PAGE_SHIFT)];
    }

    private void write(Page page, int slot, int neighbour, double weight) {
        page.neighbours[slot] = neighbour;
        if (page.setWeight(slot, weight)) {
            width = width.max(page.width());
        }
    }

    /** Moves a list to where it has free slots after it. */
    private void enlarge(int vertex) {
        int size = size(vertex);
        int room = size + size / 8 + 2;
        if (nextToCompact == NOT_COMPACTING && slots > entries + entries / 3 + lists.length + 4 * SMALLEST_PAGE) {
            nextToCompact = 0;
            compactionCredit = 0;
        }
        if (nextToCompact != NOT_COMPACTING) {
            compactionCredit += (long) COMPACTION_PACE * room;
            compact();
        }
        move(vertex, room);
    }

    /** Long lists keep a little room, since they are the likeliest to grow and the dearest to move. */
    private void compact() {
        for (; compactionCredit > 0 && nextToCompact < lists.length; nextToCompact++) {
            int size = size(nextToCompact);
            move(nextToCompact, size + size / 32);
            compactionCredit -= size + 1;
        }
        if (nextToCompact == lists.length) {
            nextToCompact = NOT_COMPACTING;
        }
    }

    private void move(int vertex, int room) {
        int number = (int) (lists[vertex] >>> PAGE_SHIFT);
        Page page = pages[number];
        int start = start(vertex);
        int size = size(vertex);
        place(vertex, room, Math.max(SMALLEST_PAGE, slots / 64));
        fill(vertex, page, start, size);
        if (!page.shared) {
            page.free(start, start + size);
        }
        page.lists--;
        dropIfEmpty(number);
    }

    /** Gives the vertex an empty list with this many free slots. */
    private void place(int vertex, int room, long wantedPageSize) {
        if (room == 0) {
            lists[vertex] = 0;
            return;
        }
        if (room > pages[newestPage].neighbours.length - usedInNewestPage) {
            addPage(Math.max(room, (int) Math.min(pageSize, wantedPageSize)));
        }
        Page page = pages[newestPage];
        page.free(usedInNewestPage, usedInNewestPage + room);
        page.lists++;
        lists[vertex] = (long) newestPage << PAGE_SHIFT | (long) usedInNewestPage << SIZE_BITS;
        usedInNewestPage += room;
    }

    private void fill(int vertex, Page source, int from, int size) {
        page(vertex).copy(source, from, start(vertex), size);
        lists[vertex] += size;
    }

    private void addPage(int length) {
        if (unusedPageNumbers.isEmpty()) {
            addPageNumbers();
        }
        int previous = newestPage;
        newestPage = unusedPageNumbers.popInt();
        pages[newestPage] = new Page(length, width);
        usedInNewestPage = 0;
        slots += length;
        dropIfEmpty(previous);
    }

    private void addPageNumbers() {
        int known = pages.length;
        if (known == MAX_PAGES) {
            throw new IllegalStateException("the edges do not fit into " + MAX_PAGES + " pages");
        }
        pages = Arrays.copyOf(pages, Math.min(MAX_PAGES, 2 * known));
        for (int number = pages.length - 1; number >= known; number--) {
            pages[number] = pages[0];
            unusedPageNumbers.add(number);
        }
    }

    private void dropIfEmpty(int number) {
        Page page = pages[number];
        if (page.lists == 0 && number != 0 && number != newestPage) {
            slots -= page.shared ? 0 : page.neighbours.length;
            pages[number] = pages[0];
            unusedPageNumbers.add(number);
        }
    }
}

package org.layph.core.internal.store;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One list of (neighbour, weight) for each vertex, in pages, so that the total may pass 2^31.
 *
 * <p>A list never straddles pages, so a kernel reads it as one slice of an array. A list that outgrows its room moves to
 * the end; once the holes outweigh half the lists, all are packed, which keeps the cost of an insertion amortized
 * constant apart from shifting its own list. There are no weight pages while every weight is 1.
 */
public final class Adjacency {
    /** Just under a power of two, so that a page with its header fills whole heap regions. */
    public static final int PAGE_SIZE = (1 << 20) - 16;

    private static final int SMALLEST_PAGE = 64;
    private static final int LONG_SHIFT = 64;

    private final int pageSize;
    private int[][] neighbourPages = {new int[0]};
    private double @Nullable [][] weightPages;
    private int pageCount = 1;
    private int sharedPages;
    private int usedInLastPage;

    /** Two longs a vertex, in one cache line: page and offset, then room and size. */
    private long[] lists = {};

    private long entries;
    private long allocated;

    public Adjacency(int vertices, boolean weighted, int pageSize) {
        this.pageSize = pageSize;
        this.weightPages = weighted ? new double[][] {new double[0]} : null;
        ensureVertices(vertices);
    }

    /** Returns empty lists with exactly this much room each, laid out in order. */
    public static Adjacency withRoom(int[] room, int vertices, boolean weighted, int pageSize) {
        Adjacency adjacency = new Adjacency(vertices, weighted, pageSize);
        long remaining = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            remaining += room[vertex];
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            adjacency.allocate(vertex, room[vertex], remaining);
            remaining -= room[vertex];
        }
        return adjacency;
    }

    public void ensureVertices(int vertices) {
        if (2L * vertices > lists.length) {
            lists = Arrays.copyOf(lists, 2 * Growth.capacity(lists.length / 2, vertices));
        }
    }

    /** The page that holds the vertex's list, from {@link #start} on. */
    public int[] neighbours(int vertex) {
        return neighbourPages[(int) (lists[2 * vertex] >>> 32)];
    }

    /** The page of weights beside {@link #neighbours}, or null if every weight is 1. */
    public double @Nullable [] weights(int vertex) {
        return weightPages == null ? null : weightPages[(int) (lists[2 * vertex] >>> 32)];
    }

    public int start(int vertex) {
        return (int) lists[2 * vertex];
    }

    public int size(int vertex) {
        return (int) lists[2 * vertex + 1];
    }

    public int neighbour(int vertex, int position) {
        return neighbours(vertex)[start(vertex) + position];
    }

    public double weight(int vertex, int position) {
        double[] weights = weights(vertex);
        return weights == null ? 1 : weights[start(vertex) + position];
    }

    /** Reads the start of a list, to bring it into the cache. The result means nothing. */
    public long fetch(int vertex) {
        int[] page = neighbours(vertex);
        int start = start(vertex);
        if (start >= page.length) {
            return 0;
        }
        double[] weights = weights(vertex);
        return page[start] + (weights == null ? 0 : Double.doubleToRawLongBits(weights[start]));
    }

    /** The same for its start, middle and end. */
    long fetchAround(int vertex) {
        int size = size(vertex);
        if (size == 0) {
            return 0;
        }
        return fetch(vertex)
                + neighbour(vertex, size / 2)
                + neighbour(vertex, size - 1)
                + Double.doubleToRawLongBits(weight(vertex, size / 2) + weight(vertex, size - 1));
    }

    public boolean isWeighted() {
        return weightPages != null;
    }

    public long entries() {
        return entries;
    }

    public long bytes() {
        return 8L * lists.length + allocated * (isWeighted() ? 12 : 4);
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

    /** Overwrites an entry. Threads may do so at once for different entries of a weighted adjacency. */
    public void set(int vertex, int position, int neighbour, double weight) {
        neighbours(vertex)[start(vertex) + position] = neighbour;
        setWeight(vertex, position, weight);
    }

    public void setWeight(int vertex, int position, double weight) {
        if (weightPages == null && weight != 1) {
            addWeightPages();
        }
        double[] weights = weights(vertex);
        if (weights != null) {
            weights[start(vertex) + position] = weight;
        }
    }

    public void append(int vertex, int neighbour, double weight) {
        insert(vertex, size(vertex), neighbour, weight);
    }

    public void insert(int vertex, int position, int neighbour, double weight) {
        int size = size(vertex);
        if (size == room(vertex)) {
            enlarge(vertex);
        }
        if (position < size) {
            shift(vertex, position, position + 1, size - position);
        }
        lists[2 * vertex + 1]++;
        entries++;
        set(vertex, position, neighbour, weight);
    }

    /** A long list closes the gap from whichever end is nearer. */
    public void remove(int vertex, int position) {
        int after = size(vertex) - position - 1;
        if (after > position + LONG_SHIFT) {
            shift(vertex, 0, 1, position);
            lists[2 * vertex]++;
            lists[2 * vertex + 1] -= 1L << 32;
        } else {
            shift(vertex, position + 1, position, after);
        }
        truncate(vertex, size(vertex) - 1);
    }

    public void truncate(int vertex, int size) {
        int removed = size(vertex) - size;
        lists[2 * vertex + 1] -= removed;
        entries -= removed;
    }

    /** Returns an equal adjacency without holes. */
    public Adjacency copy() {
        return packed(false);
    }

    /**
     * Returns an equal adjacency that shares these pages, which must not change from now on. Its owner must {@link
     * #detach} a list before changing it.
     */
    public Adjacency overlay() {
        Adjacency overlay = new Adjacency(0, false, pageSize);
        overlay.neighbourPages = neighbourPages.clone();
        overlay.weightPages = weightPages == null ? null : weightPages.clone();
        overlay.pageCount = pageCount;
        overlay.sharedPages = pageCount;
        overlay.usedInLastPage = neighbourPages[pageCount - 1].length;
        overlay.lists = lists.clone();
        overlay.entries = entries;
        return overlay;
    }

    /** Moves a list of an {@link #overlay} out of the shared pages, unless it has left them. */
    public void detach(int vertex) {
        if (lists[2 * vertex] >>> 32 < sharedPages) {
            enlarge(vertex);
        }
    }

    private Adjacency packed(boolean keepSlack) {
        int vertices = lists.length / 2;
        int[] room = new int[vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            int size = size(vertex);
            room[vertex] = keepSlack ? Math.min(room(vertex), size + size / 8) : size;
        }
        Adjacency packed = withRoom(room, vertices, isWeighted(), pageSize);
        for (int vertex = 0; vertex < vertices; vertex++) {
            packed.fill(vertex, neighbours(vertex), weights(vertex), start(vertex), size(vertex));
        }
        packed.entries = entries;
        return packed;
    }

    private int room(int vertex) {
        return (int) (lists[2 * vertex + 1] >>> 32);
    }

    private void shift(int vertex, int from, int to, int count) {
        int start = start(vertex);
        int[] neighbours = neighbours(vertex);
        System.arraycopy(neighbours, start + from, neighbours, start + to, count);
        double[] weights = weights(vertex);
        if (weights != null) {
            System.arraycopy(weights, start + from, weights, start + to, count);
        }
    }

    private void enlarge(int vertex) {
        if (allocated > entries + entries / 2 + lists.length + 4 * SMALLEST_PAGE) {
            pack();
        }
        int[] neighbours = neighbours(vertex);
        double[] weights = weights(vertex);
        int start = start(vertex);
        int size = size(vertex);
        allocate(vertex, size + size / 4 + 2, Math.max(SMALLEST_PAGE, allocated / 32));
        fill(vertex, neighbours, weights, start, size);
    }

    private void pack() {
        Adjacency packed = packed(true);
        neighbourPages = packed.neighbourPages;
        weightPages = packed.weightPages;
        pageCount = packed.pageCount;
        sharedPages = 0;
        usedInLastPage = packed.usedInLastPage;
        lists = packed.lists;
        allocated = packed.allocated;
    }

    private void fill(int vertex, int[] neighbours, double @Nullable [] weights, int from, int size) {
        System.arraycopy(neighbours, from, neighbours(vertex), start(vertex), size);
        if (weights != null) {
            System.arraycopy(weights, from, requireNonNull(weights(vertex)), start(vertex), size);
        }
        lists[2 * vertex + 1] += size;
    }

    private void allocate(int vertex, int room, long wantedPageSize) {
        if (room > neighbourPages[pageCount - 1].length - usedInLastPage) {
            addPage(Math.max(room, (int) Math.min(pageSize, wantedPageSize)));
        }
        lists[2 * vertex] = (long) (pageCount - 1) << 32 | usedInLastPage;
        lists[2 * vertex + 1] = (long) room << 32;
        usedInLastPage += room;
    }

    private void addPage(int length) {
        neighbourPages = ObjectArrays.grow(neighbourPages, pageCount + 1);
        neighbourPages[pageCount] = new int[length];
        if (weightPages != null) {
            weightPages = ObjectArrays.grow(weightPages, pageCount + 1);
            weightPages[pageCount] = new double[length];
        }
        pageCount++;
        usedInLastPage = 0;
        allocated += length;
    }

    private void addWeightPages() {
        double[][] pages = new double[neighbourPages.length][];
        for (int page = 0; page < pageCount; page++) {
            pages[page] = new double[neighbourPages[page].length];
            Arrays.fill(pages[page], 1);
        }
        weightPages = pages;
    }
}

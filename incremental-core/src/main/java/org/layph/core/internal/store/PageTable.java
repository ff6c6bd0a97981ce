package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pages of an {@link Adjacency} by number. The table fills one page per width at a time and drops empty pages. */
final class PageTable {
    static final int MAX_PAGES = 1 << 16;
    static final int SMALLEST_PAGE = 64;

    /** Page lengths stay this far below a power of two, so that an array with its header fills whole heap regions. */
    static final int HEADER_SLOTS = 16;

    /** A new page adds at most 1 / GROWTH_SHARE of the present slots, unless a single list needs more. */
    private static final int GROWTH_SHARE = 64;

    final int pageSize;
    final @Nullable Adjacency lender;

    /** The pages by number. Page 0 has no slots, holds the lists that have none, and stands in for unused numbers. */
    Page[] pages;

    private final Page[] filling = new Page[Width.COUNT];
    private final IntArrayList unusedNumbers = new IntArrayList();
    private long slots;

    PageTable(Width width, int pageSize, @Nullable Adjacency lender) {
        this.pageSize = pageSize;
        this.lender = lender;
        pages = new Page[] {new Page(0, 0, width, lender)};
        Arrays.fill(filling, pages[0]);
    }

    /** Shares another table's pages under the same numbers. This table must be new. */
    void share(PageTable original) {
        Page first = pages[0];
        pages = Arrays.stream(original.pages)
                .map(page -> page.number == 0 ? first : new Page(page))
                .toArray(Page[]::new);
    }

    /** Copies another table's pages without their weights. This table must be new. */
    void copyNeighbours(PageTable original) {
        pages = Arrays.stream(original.pages).map(Page::withoutWeights).toArray(Page[]::new);
        slots = Arrays.stream(pages).mapToLong(page -> page.neighbours.length).sum();
    }

    /** The slots of all pages that are not shared. */
    long slots() {
        return slots;
    }

    long bytes() {
        return Arrays.stream(pages).mapToLong(Page::ownBytes).sum();
    }

    /** Returns a page length just below a power of two, and at most {@code wanted} unless that is very small. */
    int lengthNear(long wanted) {
        return (int) Math.min(pageSize, Math.max(SMALLEST_PAGE, Long.highestOneBit(wanted) - HEADER_SLOTS));
    }

    /** Returns a page that has {@code room} unused slots at its end. The room must be at least 1. */
    Page withRoom(Width width, int room) {
        Page page = filling[width.rank];
        return room <= page.neighbours.length - page.used
                ? page
                : add(width, Math.max(room, lengthNear(slots / GROWTH_SHARE)));
    }

    /** Adds the page that is filled next. */
    Page add(Width width, int length) {
        if (unusedNumbers.isEmpty()) {
            addNumbers();
        }
        Page previous = filling[width.rank];
        Page page = new Page(unusedNumbers.popInt(), length, width, lender);
        pages[page.number] = page;
        filling[width.rank] = page;
        slots += length;
        dropIfEmpty(previous);
        return page;
    }

    private void addNumbers() {
        int known = pages.length;
        if (known == MAX_PAGES) {
            throw new IllegalStateException("the edges do not fit into " + MAX_PAGES + " pages");
        }
        pages = Arrays.copyOf(pages, Math.min(MAX_PAGES, 2 * known));
        for (int number = pages.length - 1; number >= known; number--) {
            pages[number] = pages[0];
            unusedNumbers.add(number);
        }
    }

    void dropIfEmpty(Page page) {
        if (page.lists == 0 && page.number != 0 && page.number != filling[page.width.rank].number) {
            slots -= page.shared ? 0 : page.neighbours.length;
            pages[page.number] = pages[0];
            unusedNumbers.add(page.number);
        }
    }
}

package org.layph.core.internal.rounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The entries of a scalar run, one after another in large pages. A long run has tens of millions, and as separate
 * arrays they would keep the garbage collector busier than the run itself.
 *
 * <p>Outside, an entry is a {@link Memo}'s record with two cells in front: the vertex's value after the round, and the
 * aggregate if it then sent or NaN if it did not. Inside, the cell with the record's count also holds the length.
 */
final class Entries {
    static final int VALUE = 0;
    static final int SENT = 1;
    static final int HEADER = 2;

    private static final int OFFSET_BITS = 20;

    /** Large, so that the collector never copies a page; with its header it just fills whole heap regions. */
    private static final int PAGE_SIZE = (1 << OFFSET_BITS) - 16;

    private static final int SMALLEST_PAGE = 64;

    private final List<double[]> pages = new ArrayList<>();
    private double[] lastPage = {};
    private int usedInLastPage;
    private long allocated;
    private long released;

    /** Returns the entry's address. */
    long add(double[] entry) {
        if (entry.length > lastPage.length - usedInLastPage) {
            lastPage = new double[Math.max(entry.length, (int) Math.min(PAGE_SIZE, SMALLEST_PAGE + allocated / 4))];
            pages.add(lastPage);
            allocated += lastPage.length;
            usedInLastPage = 0;
        }
        long address = (long) (pages.size() - 1) << OFFSET_BITS | usedInLastPage;
        usedInLastPage += entry.length;
        write(address, entry);
        return address;
    }

    /** Returns the new entry's address, which is the old one's if it has the same length. */
    long replace(long address, double[] entry) {
        if (length(address) == entry.length) {
            write(address, entry);
            return address;
        }
        release(address);
        return add(entry);
    }

    void release(long address) {
        released += length(address);
    }

    double cell(long address, int cell) {
        return page(address)[offset(address) + cell];
    }

    double[] copy(long address) {
        double[] entry = Arrays.copyOfRange(page(address), offset(address), offset(address) + length(address));
        entry[HEADER] = (int) Double.doubleToRawLongBits(entry[HEADER]);
        return entry;
    }

    /** Whether so much has been released that copying the rest is paid for, with this many steps on top. */
    boolean isWorthPacking(int overhead) {
        return released > allocated / 3 + overhead;
    }

    long bytes() {
        return 8 * allocated;
    }

    private void write(long address, double[] entry) {
        double[] page = page(address);
        System.arraycopy(entry, 0, page, offset(address), entry.length);
        page[offset(address) + HEADER] =
                Double.longBitsToDouble((long) entry.length << 32 | Integer.toUnsignedLong((int) entry[HEADER]));
    }

    private int length(long address) {
        return (int) (Double.doubleToRawLongBits(cell(address, HEADER)) >>> 32);
    }

    private double[] page(long address) {
        return pages.get((int) (address >>> OFFSET_BITS));
    }

    private static int offset(long address) {
        return (int) address & ((1 << OFFSET_BITS) - 1);
    }
}

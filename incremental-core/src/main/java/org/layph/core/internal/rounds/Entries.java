package org.layph.core.internal.rounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The entries of a scalar run, one after another in large pages. A long run has tens of millions of entries, and as
 * separate arrays they would cost more time in garbage collection than the run itself takes.
 *
 * <p>An entry is a {@link Memo}'s record with two header cells: the vertex's value after the round, and the aggregate
 * that the vertex sent, or NaN if it sent nothing. In a page, the cell with the record's count also holds the entry's
 * length.
 */
final class Entries {
    static final int VALUE = 0;
    static final int SENT = 1;
    static final int HEADER = 2;

    private static final int OFFSET_BITS = 20;

    /** A full page is too large for the garbage collector to copy, and with its header fills whole heap regions. */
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

    /** Replaces an entry and returns its address, which stays the same if the length does. */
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

    /** Whether enough cells have been released to repay copying the live entries plus {@code overhead} steps. */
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

package org.layph.core.internal.store;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/**
 * Maps ids to dense indexes and back. Numbers that are small for the table's size are looked up in an array and the
 * rest in a hash table, so memory depends on the number of vertices and not on the largest id. Released indexes are
 * reused. While the ids are consecutive numbers in order of arrival, as in most files, no mapping is stored.
 */
public final class VertexTable {
    public static final int ABSENT = -1;

    private long[] numbers = {};
    private @Nullable String @Nullable [] names;
    private int[] bySmallNumber = {};
    private final Long2IntOpenHashMap byLargeNumber = new Long2IntOpenHashMap();
    private final Object2IntOpenHashMap<String> byName = new Object2IntOpenHashMap<>();
    private final IntArrayList released = new IntArrayList();
    private final int expected;
    private int limit;

    /** Whether the id of every vertex is its index plus {@link #firstNumber}. */
    private boolean consecutive = true;

    private long firstNumber;

    public VertexTable(int expected) {
        this.expected = expected;
        byLargeNumber.defaultReturnValue(ABSENT);
        byName.defaultReturnValue(ABSENT);
    }

    /** An exclusive upper bound on the indexes. */
    public int limit() {
        return limit;
    }

    public int indexOf(long number) {
        if (consecutive) {
            return number >= firstNumber && number < firstNumber + limit ? (int) (number - firstNumber) : ABSENT;
        }
        if (number >= 0 && number < bySmallNumber.length && bySmallNumber[(int) number] != ABSENT) {
            return bySmallNumber[(int) number];
        }
        return byLargeNumber.get(number);
    }

    public int indexOf(VertexId id) {
        return id.isNumber() ? indexOf(id.number()) : byName.getInt(id.toString());
    }

    /** Returns the index of the number, which is added if it is new. */
    public int intern(long number) {
        int index = indexOf(number);
        if (index != ABSENT) {
            return index;
        }
        if (consecutive && limit == 0 && number >= 0 && number <= Growth.MAX_VERTICES) {
            firstNumber = number;
        }
        if (consecutive && number == firstNumber + limit && limit < Growth.MAX_VERTICES) {
            return limit++;
        }
        index = nextIndex();
        store(index, number);
        return index;
    }

    private void storeAll() {
        if (consecutive) {
            consecutive = false;
            numbers = new long[Math.max(expected, limit)];
            bySmallNumber = Growth.ensure(bySmallNumber, limit, ABSENT);
            for (int index = 0; index < limit; index++) {
                store(index, firstNumber + index);
            }
        }
    }

    private void store(int index, long number) {
        numbers[index] = number;
        if (number >= 0 && number < Math.min(Growth.MAX_VERTICES, 4L * numbers.length + 1024)) {
            bySmallNumber = Growth.ensure(bySmallNumber, (int) number + 1, ABSENT);
            bySmallNumber[(int) number] = index;
        } else {
            byLargeNumber.put(number, index);
        }
    }

    public int intern(VertexId id) {
        if (id.isNumber()) {
            return intern(id.number());
        }
        int index = indexOf(id);
        if (index == ABSENT) {
            index = nextIndex();
            store(index, id.toString());
        }
        return index;
    }

    private void store(int index, String name) {
        if (names == null) {
            names = new String[numbers.length];
        }
        names[index] = name;
        byName.put(name, index);
    }

    /** In a replica, gives an id to an index that has none, or to the next index. */
    void assign(int index, VertexId id) {
        if (index == limit) {
            intern(id);
        } else if (id.isNumber()) {
            store(index, id.number());
        } else {
            store(index, id.toString());
        }
    }

    /** In a replica, passes over an index that the original has no vertex for. */
    void skipIndex() {
        nextIndex();
    }

    void release(int index) {
        unassign(index);
        released.add(index);
    }

    /** Takes an index's id away, and does not offer the index for use again. */
    void unassign(int index) {
        storeAll();
        String name = name(index);
        if (name != null) {
            byName.removeInt(name);
            requireNonNull(names)[index] = null;
        } else if (byLargeNumber.remove(numbers[index]) == ABSENT) {
            bySmallNumber[(int) numbers[index]] = ABSENT;
        }
    }

    public VertexId id(int index) {
        String name = name(index);
        return name == null ? VertexId.of(number(index)) : VertexId.of(name);
    }

    public boolean is(int index, VertexId id) {
        if (id.isNumber()) {
            return number(index) == id.number() && name(index) == null;
        }
        return id.toString().equals(name(index));
    }

    /** The vertex's name, or null if its id is a number. */
    public @Nullable String name(int index) {
        return names == null ? null : names[index];
    }

    /** The id of a vertex that has no name. */
    public long number(int index) {
        return consecutive ? firstNumber + index : numbers[index];
    }

    /** Compares two vertices as their ids compare. */
    public int compare(int first, int second) {
        String firstName = name(first);
        String secondName = name(second);
        if (firstName == null) {
            return secondName == null ? Long.compare(number(first), number(second)) : -1;
        }
        return secondName == null ? 1 : firstName.compareTo(secondName);
    }

    /** Returns a table in which every vertex has the same index. */
    VertexTable copy() {
        VertexTable copy = new VertexTable(0);
        copy.numbers = numbers.clone();
        copy.names = names == null ? null : names.clone();
        copy.bySmallNumber = bySmallNumber.clone();
        copy.byLargeNumber.putAll(byLargeNumber);
        copy.byName.putAll(byName);
        copy.released.addAll(released);
        copy.limit = limit;
        copy.consecutive = consecutive;
        copy.firstNumber = firstNumber;
        return copy;
    }

    /** Returns a copy that never chooses an index itself. */
    VertexTable copyForReplica() {
        VertexTable copy = copy();
        copy.released.clear();
        return copy;
    }

    long bytes() {
        return 8L * numbers.length + 4L * bySmallNumber.length + 24L * byLargeNumber.size() + 80L * byName.size();
    }

    private int nextIndex() {
        storeAll();
        if (!released.isEmpty()) {
            return released.popInt();
        }
        if (limit == Growth.MAX_VERTICES) {
            throw new IllegalStateException("a graph cannot have more than " + Growth.MAX_VERTICES + " vertices");
        }
        if (limit == numbers.length) {
            numbers = Arrays.copyOf(numbers, Growth.capacity(limit, limit + 1));
            names = names == null ? null : Arrays.copyOf(names, numbers.length);
        }
        return limit++;
    }
}

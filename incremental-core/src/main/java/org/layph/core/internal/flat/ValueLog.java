package org.layph.core.internal.flat;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Growth;

/** The values that vertices had when a batch began. The log is a list while few change, and otherwise a copy. */
public final class ValueLog {
    private static final int BLOCK = 64;

    /** A method that is called for many short ranges is compiled sooner than one long loop. */
    private static final int COPIED_TOGETHER = 1024;

    /** A bit for each vertex that has been passed to {@link #add}. */
    private long[] noted = {};

    private int[] vertices = new int[8];
    private double[] oldValues = new double[8];
    private int listed;

    /** The old values of the vertices below {@link #copied}. The list omits these vertices. */
    private double[] copy = {};

    private int copied;

    /** Whether bits are set for vertices that are not listed. */
    private boolean unlistedBits;

    public void clear() {
        if (unlistedBits || listed > noted.length / 16) {
            Arrays.fill(noted, 0);
        } else {
            for (int i = 0; i < listed; i++) {
                noted[vertices[i] >>> 6] = 0;
            }
        }
        listed = 0;
        copied = 0;
        unlistedBits = false;
    }

    /** Empties the list but remembers which vertices were noted. The run must end with {@link #clear}. */
    void dropOldValues() {
        listed = 0;
        unlistedBits = true;
    }

    /** Records a vertex's old value, and must be called before each change. Only the vertex's first call counts. */
    public void note(int vertex, double oldValue) {
        add(vertex, oldValue);
    }

    /** Works as {@link #note} does, and returns whether this is the first call for the vertex. */
    boolean add(int vertex, double oldValue) {
        int word = vertex >>> 6;
        if (word >= noted.length || listed == vertices.length) {
            makeRoom(word);
        }
        if ((noted[word] & 1L << vertex) != 0) {
            return false;
        }
        noted[word] |= 1L << vertex;
        vertices[listed] = vertex;
        oldValues[listed] = oldValue;
        listed += (copied - 1 - vertex) >>> 31;
        return true;
    }

    private void makeRoom(int word) {
        noted = LongArrays.grow(noted, word + 1);
        vertices = IntArrays.grow(vertices, listed + 1);
        oldValues = DoubleArrays.ensureCapacity(oldValues, vertices.length);
    }

    /** Whether the vertex has been noted. */
    public boolean contains(int vertex) {
        return vertex < copied || (vertex >>> 6 < noted.length && (noted[vertex >>> 6] & 1L << vertex) != 0);
    }

    /** Notes every vertex at once. Only the first call in a batch counts. */
    public void noteAll(double[] values, int count) {
        if (copied == 0) {
            copy = Growth.ensure(copy, count, 0);
            System.arraycopy(values, 0, copy, 0, count);
            copied = count;
            unlistedBits = true;
            int earlier = listed;
            listed = 0;
            for (int from = 0; from < earlier; from += BLOCK) {
                copyListed(from, Math.min(earlier, from + BLOCK));
            }
        }
    }

    private void copyListed(int from, int to) {
        for (int i = from; i < to; i++) {
            if (vertices[i] < copied) {
                copy[vertices[i]] = oldValues[i];
            } else {
                vertices[listed] = vertices[i];
                oldValues[listed++] = oldValues[i];
            }
        }
    }

    /** The number of vertices that {@link #forEach} visits. */
    public int size() {
        return copied + listed;
    }

    public void forEach(Values.OldValues visitor) {
        for (int vertex = 0; vertex < copied; vertex++) {
            visitor.visit(vertex, copy[vertex]);
        }
        for (int i = 0; i < listed; i++) {
            visitor.visit(vertices[i], oldValues[i]);
        }
    }

    public long bytes() {
        return 8L * copy.length + 12L * oldValues.length;
    }

    /** Gives a replica the present values of the noted vertices, from an array by vertex and times a sign. */
    void copyPresent(double[] values, double sign, ValueReplica replica) {
        for (int from = 0; from < copied; from += COPIED_TOGETHER) {
            replica.copyRange(from, Math.min(copied, from + COPIED_TOGETHER), values, sign);
        }
        replica.copyListed(vertices, listed, values, sign);
    }
}

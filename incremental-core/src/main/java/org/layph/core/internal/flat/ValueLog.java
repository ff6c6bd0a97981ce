package org.layph.core.internal.flat;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/** The values that vertices had when a batch began: a list while few change, and a copy of all once many do. */
public final class ValueLog {
    private final IndexSet vertices = new IndexSet();
    private final DoubleArrayList oldValues = new DoubleArrayList();
    private double[] copy = {};
    private int copied = -1;

    public void clear() {
        vertices.clear();
        oldValues.clear();
        copied = -1;
    }

    /** Must come before each change of a value; only the first for a vertex counts. */
    public void note(int vertex, double oldValue) {
        if (copied < 0 && vertices.add(vertex)) {
            oldValues.add(oldValue);
        }
    }

    /** Whether the vertex has been noted. */
    public boolean contains(int vertex) {
        return vertex < copied || vertices.contains(vertex);
    }

    /** Notes every vertex at once. */
    public void noteAll(double[] values, int count) {
        if (copied < 0) {
            copy = Growth.ensure(copy, count, 0);
            System.arraycopy(values, 0, copy, 0, count);
            copied = count;
        }
    }

    /** The number of vertices that {@link #forEach} visits. */
    public int size() {
        return Math.max(copied, vertices.size());
    }

    public void forEach(Values.OldValues visitor) {
        for (int i = 0; i < vertices.size(); i++) {
            visitor.visit(vertices.get(i), oldValues.getDouble(i));
        }
        for (int vertex = 0; vertex < copied; vertex++) {
            if (!vertices.contains(vertex)) {
                visitor.visit(vertex, copy[vertex]);
            }
        }
    }

    public long bytes() {
        return 8L * copy.length + 12L * oldValues.elements().length;
    }
}

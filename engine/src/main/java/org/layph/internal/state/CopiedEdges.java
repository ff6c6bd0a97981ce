package org.layph.internal.state;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.Page;

/** A copy of the out-edges of some consecutive positions. Copying moves whole lists, and leaves all other work to the writing. */
final class CopiedEdges {
    static final int VERTICES = 1024;

    private final Positions positions;
    private final int first;
    private final boolean directed;
    private final int[] ends;
    private final int[] targets;
    private final double @Nullable [] weights;

    CopiedEdges(Positions positions, int first) {
        this.positions = positions;
        this.first = first;
        directed = positions.graph().isDirected();
        Adjacency out = positions.graph().out();
        ends = new int[Math.min(VERTICES, positions.count() - first)];
        int total = 0;
        for (int list = 0; list < ends.length; list++) {
            total = Math.addExact(total, out.size(positions.vertexAt(first + list)));
            ends[list] = total;
        }
        targets = new int[total];
        weights = out.isWeighted() ? new double[total] : null;
        for (int list = 0; list < ends.length; list++) {
            copy(out, positions.vertexAt(first + list), startOf(list));
        }
    }

    private int startOf(int list) {
        return list == 0 ? 0 : ends[list - 1];
    }

    private void copy(Adjacency out, int vertex, int to) {
        Page page = out.page(vertex);
        int start = out.start(vertex);
        int size = out.size(vertex);
        System.arraycopy(page.neighbours(), start, targets, to, size);
        for (int i = 0; weights != null && i < size; i++) {
            weights[to + i] = page.weight(vertex, start, start + i);
        }
    }

    void write(StateOutput output) throws IOException {
        for (int list = 0; list < ends.length; list++) {
            write(list, output);
        }
    }

    /** Positions ascend with indexes, so the sorted neighbours give no negative gap. An undirected edge stands at its lower end. */
    private void write(int list, StateOutput output) throws IOException {
        int from = startOf(list);
        while (!directed && from < ends[list] && targets[from] < positions.vertexAt(first + list)) {
            from++;
        }
        output.number(ends[list] - from);
        int previous = 0;
        for (int i = from; i < ends[list]; i++) {
            int target = positions.of(targets[i]);
            output.number(target - previous);
            previous = target;
            if (weights != null) {
                output.real(weights[i]);
            }
        }
    }
}

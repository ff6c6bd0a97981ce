package org.layph.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.VertexProgram;

/**
 * Finds the path that gives a vertex its value. Only the values are used, so no mode has to store paths.
 *
 * <p>The search goes backwards over the edges whose message equals the receiver's value, until it meets a vertex whose
 * value is its own seed. Shortcuts round sums differently, so a failed search is repeated with a growing allowance for
 * rounding.
 */
final class PathSearch {
    private static final double[] ALLOWED_ROUNDING = {0, 1e-14, 1e-12, 1e-9};
    private static final int NONE = -1;

    private final VertexProgram program;
    private final GraphView view;
    private final Seeds seeds;
    private final Values values;

    PathSearch(VertexProgram program, Traits traits, GraphStore graph, Values values) {
        this.program = program;
        this.values = values;
        view = graph.viewOf(program);
        seeds = Kernels.seeds(program, requireNonNull(traits.aggregate()), graph);
    }

    IntList to(int target) {
        IntList path = IntList.of();
        for (int i = 0; values.value(target) != seeds.none() && path.isEmpty() && i < ALLOWED_ROUNDING.length; i++) {
            path = search(target, ALLOWED_ROUNDING[i]);
        }
        return path;
    }

    private IntList search(int target, double rounding) {
        Int2IntOpenHashMap next = new Int2IntOpenHashMap();
        IntArrayList reached = IntArrayList.of(target);
        next.put(target, NONE);
        for (int i = 0; i < reached.size(); i++) {
            int vertex = reached.getInt(i);
            double value = values.value(vertex);
            if (seeds.of(vertex) == value) {
                IntArrayList path = new IntArrayList();
                for (int step = vertex; step != NONE; step = next.get(step)) {
                    path.add(step);
                }
                return path;
            }
            for (Adjacency lists : view.backward()) {
                for (int position = 0; position < lists.size(vertex); position++) {
                    int sender = lists.neighbour(vertex, position);
                    if (!next.containsKey(sender)
                            && brings(sender, vertex, lists.weight(vertex, position), value, rounding)) {
                        next.put(sender, vertex);
                        reached.add(sender);
                    }
                }
            }
        }
        return IntList.of();
    }

    private boolean brings(int sender, int receiver, double weight, double value, double rounding) {
        double own = values.value(sender);
        if (own == seeds.none()) {
            return false;
        }
        double message = program.generate(own, own, EdgeView.of(view, sender, receiver, weight));
        return message == value || (Double.isFinite(value) && Math.abs(message - value) <= rounding * Math.abs(value));
    }
}

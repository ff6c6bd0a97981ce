package org.layph.internal;

import java.util.List;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.NoMessage;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.VertexProgram;

/**
 * Tells from the values of a query under MP which edges could have decided them: those whose message equals the
 * receiver's value. No mode therefore has to store paths.
 */
final class DecidingEdges {
    /** Shortcuts round sums differently, so a search that fails is repeated with the next of these allowances. */
    static final List<Double> ALLOWED_ROUNDING = List.of(0.0, 1e-14, 1e-12, 1e-9);

    private final QueryState query;
    private final VertexProgram program;
    private final GraphView view;
    private final double noMessage;
    private final double sign;

    DecidingEdges(QueryState query, GraphStore graph) {
        Aggregate aggregate = query.traits().aggregate();
        this.query = query;
        program = query.traits().seeding().restate((VertexProgram) query.program());
        noMessage = program.noMessage();
        view = graph.viewOf(program);
        if (query.traits().reads().degree()) {
            view.trackSenders();
        }
        sign = aggregate == null ? 0 : aggregate == Aggregate.MIN ? 1 : -1;
    }

    GraphView view() {
        return view;
    }

    /** The vertex's value, with the sign that makes less better; 0 under any other selection. It only guides a search. */
    double key(int vertex) {
        return sign * query.values().value(vertex);
    }

    boolean isReached(int vertex) {
        return !NoMessage.is(program, noMessage, query.values().value(vertex));
    }

    /** Whether a reached vertex has its own seed as its value. */
    boolean isRoot(int vertex) {
        return program.initialMessage(view.vertex(vertex)) == query.values().value(vertex);
    }

    /** Whether an edge of this weight brings a reached receiver its value. */
    boolean decides(int sender, int receiver, double weight, double rounding) {
        double own = query.values().value(sender);
        if (NoMessage.is(program, noMessage, own)) {
            return false;
        }
        double value = query.values().value(receiver);
        double message = program.generate(own, own, EdgeView.of(view, sender, receiver, weight));
        return message == value || (Double.isFinite(value) && Math.abs(message - value) <= rounding * Math.abs(value));
    }

    /** Whether the graph has an edge from the sender that brings a reached receiver its value. */
    boolean anyDecides(int sender, int receiver, double rounding) {
        for (Adjacency lists : view.backward()) {
            for (int i = lists.lowerBound(receiver, sender);
                    i < lists.size(receiver) && lists.neighbour(receiver, i) == sender;
                    i++) {
                if (decides(sender, receiver, lists.weight(receiver, i), rounding)) {
                    return true;
                }
            }
        }
        return false;
    }
}

package org.layph.core.internal.flat;

import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.NoMessage;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.VertexProgram;

/**
 * The memoization-path policy for any aggregate that selects one of its messages: Algorithm 2 of "Automating Incremental
 * Graph Processing with Flexible Memoization", with a best-first search in the order that the aggregate defines.
 *
 * <p>Two different messages tie if the aggregate's choice depends on their order. If a vertex's best messages tie, only
 * a run round by round tells which one wins, so the kernel gives up. An edge that improves a message can close a cycle of
 * parents, so once one has been used, a deletion computes from scratch.
 */
final class SelectionKernel extends GeneralKernel {
    private static final int ROOT = -1;

    private final double noMessage;
    private final PriorityQueue<Reached> queue =
            new PriorityQueue<>((first, second) -> compare(first.value(), second.value()));
    private final IndexSet reset = new IndexSet();
    private final IndexSet tied = new IndexSet();
    private int[] parents = {};
    private boolean usedImprovingEdge;

    private record Reached(int vertex, double value) {}

    SelectionKernel(VertexProgram program, Traits traits, GraphStore graph) {
        super(program, traits, graph);
        noMessage = program.noMessage();
    }

    @Override
    void grow() {
        parents = Growth.ensure(parents, view.limit(), ROOT);
    }

    @Override
    void run() {
        usedImprovingEdge = false;
        IntStream.range(0, view.limit()).filter(graph::isAlive).forEach(this::start);
        search();
    }

    @Override
    boolean revise(GraphDelta delta) {
        EdgeChanges changes = view.changes();
        if (usedImprovingEdge && (readsDegree ? changes.size() : changes.removals()) > 0) {
            return false;
        }
        delta.addedVertices().forEach(this::start);
        cancel(changes);
        reset.forEach(vertex -> forEachInEdge(vertex, this::offer));
        for (int change = 0; change < changes.size(); change++) {
            if (changes.existsNow(change)) {
                offer(EdgeView.of(view, changes.sender(change), changes.receiver(change), changes.newWeight(change)));
            }
        }
        if (readsDegree) {
            view.changedSenders().forEach(sender -> forEachOutEdge(sender, this::offer));
        }
        search();
        return true;
    }

    /** Resets the vertices whose deciding message the batch has made invalid, and all their descendants. */
    private void cancel(EdgeChanges changes) {
        reset.clear();
        for (int change = 0; change < changes.size(); change++) {
            if (changes.existedBefore(change)) {
                resetIfChild(changes.sender(change), changes.receiver(change));
            }
        }
        IntConsumer resetChildren = sender -> forEachOutEdge(sender, edge -> resetIfChild(sender, edge.to()));
        if (readsDegree) {
            view.changedSenders().forEach(resetChildren);
        }
        reset.forEach(resetChildren);
        reset.forEach(this::start);
        resets = reset.size();
    }

    private void resetIfChild(int sender, int receiver) {
        if (parents[receiver] == sender && graph.isAlive(receiver)) {
            reset.add(receiver);
        }
    }

    private void start(int vertex) {
        double message = program.initialMessage(view.vertex(vertex));
        double initial = program.initialValue(view.vertex(vertex));
        double value = program.update(initial, message);
        if (Double.isNaN(initial) || (value != message && !(isNone(value) && isNone(message)))) {
            throw UnfitException.forStart(graph.table().id(vertex));
        }
        take(vertex, value, ROOT);
    }

    private void take(int vertex, double value, int parent) {
        set(vertex, value);
        parents[vertex] = parent;
        if (!isNone(value)) {
            queue.add(new Reached(vertex, finite(vertex, value)));
        }
    }

    private void search() {
        long budget = activations + endless();
        while (!queue.isEmpty()) {
            Reached next = queue.remove();
            if (next.value() == values[next.vertex()]) {
                forEachOutEdge(next.vertex(), this::offer);
            }
            if (activations > budget) {
                throw UnfitException.forPolicy("its values keep improving");
            }
        }
        // A tie between messages that both lost in the end has decided nothing.
        tied.forEach(vertex -> forEachInEdge(vertex, edge -> {
            double message = messageOn(edge);
            if (ties(message, values[vertex])) {
                throw UnfitException.forPolicy("the messages " + values[vertex] + " and " + message + " tie at "
                        + nameOf(vertex) + ", so their order decides; break the tie in aggregate");
            }
        }));
        tied.clear();
    }

    private void offer(EdgeView edge) {
        double message = messageOn(edge);
        double value = values[edge.to()];
        if (ties(message, value)) {
            tied.add(edge.to());
        } else if (!isNone(message) && (isNone(value) || compare(message, value) < 0)) {
            usedImprovingEdge |= compare(message, values[edge.from()]) < 0;
            take(edge.to(), message, edge.from());
        }
    }

    private double messageOn(EdgeView edge) {
        double value = values[edge.from()];
        double message = isNone(value) ? value : generate(value, edge);
        return isNone(message) ? message : finite(edge.to(), message);
    }

    private double finite(int vertex, double message) {
        if (!Double.isFinite(message)) {
            throw UnfitException.forPolicy(nameOf(vertex) + " meets " + message + ", which its proof does not cover");
        }
        return message;
    }

    private boolean isNone(double message) {
        return NoMessage.is(program, noMessage, message);
    }

    private boolean ties(double first, double second) {
        return first != second && !isNone(first) && !isNone(second) && compare(first, second) == 0;
    }

    /** Negative if the first message wins in either order, positive if the second does, and otherwise zero. */
    private int compare(double first, double second) {
        double chosen = program.aggregate(first, second);
        if (first == second || chosen != program.aggregate(second, first)) {
            return 0;
        }
        return chosen == first ? -1 : 1;
    }

    @Override
    public long bytes() {
        return super.bytes() + 4L * parents.length;
    }
}

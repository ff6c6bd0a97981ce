package org.layph.core.internal.flat;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Group;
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
 * The memoization-free policy for any aggregate with an inverse: Algorithm 1 of "Automating Incremental Graph Processing
 * with Flexible Memoization".
 *
 * <p>Each vertex has the aggregate of its initial message and all that it has received, and the part of that which it
 * has sent on. The invariant is that a vertex has received, on each edge, the message generated from its sender's sent
 * part. A difference too small to send is kept, and an aggregate is formed afresh from the vertex's edges once its
 * rounding may show, so the error does not grow with the stream.
 *
 * <p>A batch's cancellation messages run to their end before its compensation messages start. Sent together they could
 * meet and vanish on a new cycle, whose values would then only support each other. Apart they circle until the batch is
 * given up for a run from scratch.
 *
 * <p>Under exclusive or, messages of one kind cancel each other too. Whether they meet on a cycle depends on the rounds
 * in which they come, which MF does not remember. So a batch is followed only if all that it could send dies out.
 */
final class GroupKernel extends GeneralKernel {
    /** A smaller relative change is not sent, since rounding can keep a change of a few ulps circling for ever. */
    private static final double NEGLIGIBLE = 0x1p-43;

    private final Group group;
    private final DoubleBinaryOperator aggregate;
    private final IndexSet active = new IndexSet();
    private final IndexSet touched = new IndexSet();
    private double[] received = {};
    private double[] sent = {};
    private double[] errors = {};
    private long workFromScratch;

    /** Names the first message without an inverse that this run has met, if any. */
    private @Nullable String obstacle;

    private record Message(int vertex, double value) {}

    GroupKernel(VertexProgram program, Traits traits, GraphStore graph) {
        super(program, traits, graph);
        group = requireNonNull(traits.group());
        aggregate = program::aggregate;
    }

    @Override
    void grow() {
        received = Growth.ensure(received, view.limit(), 0);
        sent = Growth.ensure(sent, view.limit(), 0);
        errors = Growth.ensure(errors, view.limit(), 0);
    }

    @Override
    void run() {
        long before = activations;
        obstacle = null;
        active.clear();
        IntStream.range(0, view.limit()).filter(graph::isAlive).forEach(this::start);
        if (!settle(before + endless()) || !refresh(before + endless())) {
            throw UnfitException.forPolicy(Objects.requireNonNullElse(obstacle, "its messages do not die out"));
        }
        workFromScratch = activations - before;
    }

    @Override
    boolean revise(GraphDelta delta) {
        delta.addedVertices().forEach(this::start);
        List<Message> compensations = new ArrayList<>();
        Consumer<EdgeView> compensate = edge -> {
            compensations.add(new Message(edge.to(), carried(edge)));
            active.add(edge.to());
        };
        EdgeChanges changes = view.changes();
        for (int change = 0; change < changes.size(); change++) {
            int sender = changes.sender(change);
            int receiver = changes.receiver(change);
            if (changes.existedBefore(change)) {
                receive(receiver, group.inverse(carriedBefore(sender, receiver, changes.oldWeight(change))));
            }
            if (changes.existsNow(change) && readsDegree) {
                // All the sender's present edges are cancelled below, although this one has carried nothing.
                receive(receiver, carriedBefore(sender, receiver, changes.newWeight(change)));
            } else if (changes.existsNow(change)) {
                compensate.accept(EdgeView.of(view, sender, receiver, changes.newWeight(change)));
            }
        }
        if (readsDegree) {
            view.changedSenders()
                    .forEach(sender -> forEachOutEdge(sender, edge -> {
                        receive(edge.to(), group.inverse(carriedBefore(sender, edge.to(), edge.weight())));
                        compensate.accept(edge);
                    }));
        }
        long budget = 2 * workFromScratch + sweep();
        if ((group.isExact() && !diesOut(budget)) || !settle(budget)) {
            return false;
        }
        compensations.forEach(message -> receive(message.vertex(), message.value()));
        return settle(budget) && refresh(budget);
    }

    /** Sends all bits from the vertices that the batch has changed, lets none cancel, and tells whether they vanish. */
    private boolean diesOut(long budget) {
        Int2LongMap bits = new Int2LongOpenHashMap();
        long all = group.allBits(aggregate);
        active.forEach(vertex -> bits.put(vertex, all));
        while (!bits.isEmpty() && activations <= budget) {
            Int2LongMap sending = new Int2LongOpenHashMap(bits);
            bits.clear();
            sending.keySet()
                    .forEach(sender -> forEachOutEdge(sender, edge -> {
                        long message = (long) generate((double) sending.get(sender), edge);
                        if (message != 0) {
                            bits.put(edge.to(), bits.get(edge.to()) | message);
                        }
                    }));
        }
        return bits.isEmpty();
    }

    private void start(int vertex) {
        sent[vertex] = group.identity();
        admit(vertex, program.initialValue(view.vertex(vertex)));
        receiveFirst(vertex);
    }

    private void receiveFirst(int vertex) {
        received[vertex] = group.identity();
        errors[vertex] = 0;
        receive(vertex, program.initialMessage(view.vertex(vertex)));
    }

    /** The aggregate of all the messages that belong on the edge. */
    private double carried(EdgeView edge) {
        return admit(edge.to(), generate(sent[edge.from()], edge));
    }

    /** Works as {@link #carried} does, with the degree and out-weight that the sender had before the batch. */
    private double carriedBefore(int sender, int receiver, double weight) {
        int degree = readsDegree ? view.oldOutDegree(sender) : 1;
        double outWeight = readsDegree ? view.oldOutWeight(sender) : weight;
        return degree == 0
                ? group.identity()
                : carried(new EdgeView(view, sender, receiver, weight, degree, outWeight));
    }

    private void receive(int vertex, double message) {
        if (graph.isAlive(vertex)) {
            double before = received[vertex];
            received[vertex] = admit(vertex, program.aggregate(before, admit(vertex, message)));
            errors[vertex] = group.errorAfter(errors[vertex], before, message, received[vertex]);
            active.add(vertex);
        }
    }

    private double admit(int vertex, double message) {
        if (obstacle == null && !group.admits(message, aggregate)) {
            obstacle = nameOf(vertex) + " meets " + message + ", which cannot be cancelled";
        }
        return message;
    }

    /** Sends in rounds until nothing is left. Returns false on an obstacle, or once the activations pass the budget. */
    private boolean settle(long budget) {
        List<Message> sending = new ArrayList<>();
        while (!active.isEmpty() && obstacle == null && activations <= budget) {
            active.forEach(vertex -> {
                touched.add(vertex);
                set(vertex, program.update(program.initialValue(view.vertex(vertex)), received[vertex]));
                if (isWorthSending(vertex)) {
                    sending.add(new Message(vertex, program.aggregate(received[vertex], group.inverse(sent[vertex]))));
                    sent[vertex] = received[vertex];
                }
            });
            active.clear();
            for (Message news : sending) {
                forEachOutEdge(news.vertex(), edge -> receive(edge.to(), generate(news.value(), edge)));
            }
            sending.clear();
        }
        return active.isEmpty() && obstacle == null;
    }

    private boolean isWorthSending(int vertex) {
        double scale = group.isExact() ? 0 : Math.max(Math.abs(received[vertex]), Math.abs(group.absorbing()));
        return Math.abs(received[vertex] - sent[vertex]) > NEGLIGIBLE * scale;
    }

    /** Forms afresh the aggregates whose rounding may show, and sends what that changes. */
    private boolean refresh(long budget) {
        touched.forEach(vertex -> {
            if (graph.isAlive(vertex) && !Group.isAccurate(received[vertex], errors[vertex], view.inDegree(vertex))) {
                receiveFirst(vertex);
                forEachInEdge(vertex, edge -> receive(vertex, carried(edge)));
            }
        });
        boolean settled = settle(budget);
        touched.clear();
        return settled;
    }

    @Override
    public long bytes() {
        return super.bytes() + 24L * received.length;
    }
}

package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.NoMessage;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/**
 * Runs a {@link VertexProgram} round by round until nothing changes, and remembers the run in {@link RoundHistories}.
 *
 * <p>A batch replays a vertex in a round if its messages differ, or if it had messages in that round and its previous
 * value differs. Rounds in which nothing differs are skipped. A replay that costs over half of a run from scratch is
 * abandoned for such a run, which also detects a batch that makes the program oscillate.
 */
final class ScalarComputation extends RoundComputation {
    private static final KernelCopies<MessageKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), MessageKernel.class, ScalarKernel.class);

    /** A value above this that turns infinite has overflowed. For a smaller value, infinity is taken as intended. */
    private static final double DIVERGENT_MAGNITUDE = 1e100;

    private static final int STEPS_PER_ITEM = 8;

    private final VertexProgram program;
    private final RoundHistories histories = new RoundHistories();
    private final RoundSenders roundSenders = new RoundSenders(histories);
    private final Memo memo;
    private final Exchange exchange;

    /** By round, the vertices to replay in it whether or not their messages differ. */
    private final Int2ObjectAVLTreeMap<IntArrayList> pending = new Int2ObjectAVLTreeMap<>();

    private final IndexSet replayed = new IndexSet();
    private double[] values = {};
    private RunningSum total = new RunningSum();
    private long workFromScratch;
    private long work;

    /** Detects oscillation. The field is null except during a run from scratch. */
    private @Nullable CycleDetector cycles;

    ScalarComputation(VertexProgram program, RoundContext context, Function<MessageKernel, Memo> memoFor) {
        super(context);
        this.program = program;
        Degrees degrees = new Degrees(context.view());
        MessageKernel kernel = KERNELS.create(program.getClass(), program, context, degrees, roundSenders);
        memo = memoFor.apply(kernel);
        exchange = new Exchange(context, degrees, memo);
    }

    @Override
    void forget() {
        histories.clear();
    }

    @Override
    void run() {
        exchange.reset();
        exchange.planEverything();
        values = new double[graph.limit()];
        cycles = new CycleDetector();
        runRounds(Long.MAX_VALUE);
        cycles = null;
        workFromScratch = work;

        sumAfresh();
    }

    @Override
    boolean revise(GraphDelta delta) {
        exchange.follow(delta);
        exchange.plan();
        delta.addedVertices().forEach(exchange::include);
        delta.removedVertices().forEach(exchange::include);
        context.view().changedSenders().forEach(exchange::include);
        long scratch = Math.max(workFromScratch, context.view().arcs() + graph.limit());
        if (!runRounds(Math.max(scratch / 2, context.limits().smallWork()))) {
            return false;
        }
        values = Growth.ensure(values, graph.limit(), 0);
        replayed.forEach(vertex -> {
            double old = values[vertex];
            values[vertex] = finalValue(vertex);
            boolean changed = Double.compare(old, values[vertex]) != 0;
            if (changed) {
                total.add(-old);
                total.add(values[vertex]);
            }
            if (!graph.isAlive(vertex) || (changed && !delta.addedVertices().contains(vertex))) {
                reportChange(vertex, old);
            }
        });
        if (!total.isReliable() && program.normalization().bySum()) {
            sumAfresh();
        }
        return true;
    }

    @Override
    public double value(int vertex) {
        return values[vertex];
    }

    @Override
    public double sum() {
        return total.isReliable() ? total.value() : super.sum();
    }

    @Override
    public long bytes() {
        return histories.bytes() + exchange.bytes() + roundSenders.bytes() + 8L * values.length;
    }

    /** Runs round 0, which must already be planned, and the later rounds. Returns false if the budget runs out. */
    private boolean runRounds(long budget) {
        histories.ensureVertices(graph.limit());
        pending.clear();
        replayed.clear();
        work = 0;
        int round = 0;
        while (true) {
            run(round);
            histories.tidy();
            checkMemory(round);
            if (!exchange.hasSenders() && pending.isEmpty()) {
                return true;
            }
            if (work > budget) {
                return false;
            }
            checkProgress(round);
            if (exchange.hasSenders()) {
                round++;
            } else {
                round = pending.firstIntKey();
                roundSenders.begin(round - 1, false, graph.limit());
            }
            exchange.plan();
            IntArrayList due = pending.remove(round);
            if (due != null) {
                due.forEach(exchange::include);
            }
        }
    }

    @SuppressWarnings("NullAway") // A vertex that receives nothing has a null entry.
    private void run(int round) {
        int count = exchange.targetCount();
        double[][] entries = new double[count][];
        inParallel(count, STEPS_PER_ITEM * exchange.work(), (position, requests) -> {
            int vertex = exchange.target(position);
            if (graph.isAlive(vertex)) {
                entries[position] = round == 0 ? firstEntry(vertex) : laterEntry(vertex, round, requests);
            }
        });
        work += exchange.work();
        roundSenders.begin(round, cycles != null, graph.limit());
        for (int position = 0; position < count; position++) {
            if (cycles == null) {
                replace(exchange.target(position), round, entries[position]);
            } else if (entries[position] != null) {
                append(exchange.target(position), round, entries[position], cycles);
            }
        }
    }

    private double[] firstEntry(int vertex) {
        Vertex view = context.view().vertex(vertex);
        double initial = context.checked(program.initialValue(view), "initialValue", vertex);
        double message = context.checked(program.initialMessage(view), "initialMessage", vertex);
        double value = context.checked(program.update(initial, message), "update", vertex);
        boolean sends = !NoMessage.is(program, program.noMessage(), message);
        return new double[] {value, sends ? message : Double.NaN, 1};
    }

    private double @Nullable [] laterEntry(int vertex, int round, MessageRequests requests) {
        boolean fromScratch = cycles != null;
        int position = fromScratch ? 0 : histories.position(vertex, round);
        double[] old =
                !fromScratch && histories.holds(vertex, position, round) ? histories.copy(vertex, position) : null;
        double[] record = exchange.receive(vertex, old, requests);
        if (record == null) {
            return null;
        }
        double before = fromScratch ? values[vertex] : histories.cell(vertex, position - 1, Entries.VALUE);
        double aggregate = context.checked(memo.aggregate(record, vertex)[0], "aggregate", vertex);
        double value = context.checked(program.update(before, aggregate), "update", vertex);
        if (Double.isInfinite(value) && Math.abs(before) > DIVERGENT_MAGNITUDE && Math.abs(before) < Double.MAX_VALUE) {
            throw context.faultAt(vertex, "diverges: after " + round + " rounds a value overflowed");
        }
        record[Entries.VALUE] = value;
        record[Entries.SENT] = value != before ? aggregate : Double.NaN;
        return record;
    }

    private void append(int vertex, int round, double[] entry, CycleDetector cycles) {
        histories.insert(vertex, histories.size(vertex), round, entry);
        double value = entry[Entries.VALUE];
        double sent = entry[Entries.SENT];
        if (!Double.isNaN(sent)) {
            roundSenders.add(vertex, value, sent, Double.NaN, Double.NaN);
            exchange.valueChanged(vertex);
            cycles.sent(vertex, values[vertex], value, sent);
        }
        values[vertex] = value;
    }

    private void replace(int vertex, int round, double @Nullable [] entry) {
        int position = histories.position(vertex, round);
        boolean existed = histories.holds(vertex, position, round);
        double oldValue = existed ? histories.cell(vertex, position, Entries.VALUE) : Double.NaN;
        double oldSent = existed ? histories.cell(vertex, position, Entries.SENT) : Double.NaN;
        if (entry == null) {
            if (existed) {
                histories.remove(vertex, position);
                passOn(vertex, position, Double.NaN, Double.NaN, oldValue, oldSent);
            }
            return;
        }
        if (existed) {
            histories.replace(vertex, position, entry);
        } else {
            histories.insert(vertex, position, round, entry);
        }
        passOn(vertex, position + 1, entry[Entries.VALUE], entry[Entries.SENT], oldValue, oldSent);
    }

    /** Schedules the replays that a replayed entry causes. The new or old value is NaN if that entry does not exist. */
    private void passOn(int vertex, int next, double value, double sent, double oldValue, double oldSent) {
        replayed.add(vertex);
        boolean edgesChanged = context.view().changedSenders().contains(vertex);
        boolean valueChanged = Double.compare(value, oldValue) != 0;
        boolean sends = !Double.isNaN(sent);
        if (Double.compare(sent, oldSent) != 0 || (sends && valueChanged)) {
            roundSenders.add(vertex, value, sent, oldValue, oldSent);
            exchange.valueChanged(vertex);
        } else if (sends && edgesChanged) {
            exchange.edgesChanged(vertex);
        }
        // A vertex whose edges changed replays all its entries, to send again in every round in which it sent.
        if ((edgesChanged || valueChanged) && next < histories.size(vertex)) {
            pending.computeIfAbsent(histories.round(vertex, next), unused -> new IntArrayList())
                    .add(vertex);
        }
    }

    private void checkProgress(int round) {
        int period = cycles == null ? 0 : cycles.endRound(round);
        if (period > 0) {
            throw context.fault("never settles: its values repeat every " + period + " rounds");
        }
        if (round + 1 >= Math.min(RoundHistories.MOST_ROUNDS, context.limits().rounds() + 2L * graph.vertexCount())) {
            throw context.fault("diverges or never settles: values still change after " + (round + 1) + " rounds");
        }
    }

    /** Returns the value in the vertex's last entry, or zero for a dead vertex, so that the sum ignores it. */
    private double finalValue(int vertex) {
        int size = histories.size(vertex);
        return size == 0 ? 0 : histories.cell(vertex, size - 1, Entries.VALUE);
    }

    private void sumAfresh() {
        total = new RunningSum();
        for (double value : values) {
            total.add(value);
        }
    }
}

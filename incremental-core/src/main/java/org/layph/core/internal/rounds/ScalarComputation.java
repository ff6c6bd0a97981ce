package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/**
 * Runs a {@link VertexProgram} round by round until nothing changes, and remembers the run in {@link Histories}.
 *
 * <p>A batch replays a vertex in a round if its messages differ, or if it had messages then and its value going in
 * differs. Rounds in which nothing differs are skipped. A replay that grows as costly as a run from scratch is given up
 * for one, which is also how a batch that makes the program oscillate is found out.
 */
final class ScalarComputation extends RoundComputation {
    private static final KernelCopies<MessageKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), MessageKernel.class, ScalarKernel.class);

    /** A value that turns infinite from beyond this has overflowed; from below it, the program meant infinity. */
    private static final double ASTRONOMICAL = 1e100;

    private static final int STEPS_PER_ITEM = 8;

    private final VertexProgram program;
    private final Histories histories = new Histories();
    private final Wave wave = new Wave(histories);
    private final Memo memo;
    private final Exchange exchange;

    /** By round, the vertices to replay in it whether or not their messages differ. */
    private final Int2ObjectAVLTreeMap<IntArrayList> pending = new Int2ObjectAVLTreeMap<>();

    private final IndexSet replayed = new IndexSet();
    private double[] values = {};
    private RunningSum total = new RunningSum();
    private long workFromScratch;
    private long work;

    /** Present only during a run from scratch. */
    private @Nullable CycleWatch watch;

    ScalarComputation(VertexProgram program, boolean sums, Setting setting) {
        super(setting);
        this.program = program;
        Degrees degrees = new Degrees(setting.view());
        MessageKernel kernel = KERNELS.create(program.getClass(), program, setting, degrees, wave);
        memo = sums ? new SumMemo(kernel, Histories.HEADER) : new ListMemo(kernel, Histories.HEADER, graph);
        exchange = new Exchange(setting, degrees, memo);
    }

    @Override
    void forget() {
        histories.clear();
        wave.begin(0, true);
    }

    @Override
    void run() {
        exchange.reset();
        exchange.planEverything();
        watch = new CycleWatch();
        playRounds(Long.MAX_VALUE);
        watch = null;
        workFromScratch = work;
        values = new double[graph.limit()];
        Arrays.setAll(values, this::finalValue);
        sumAfresh();
    }

    @Override
    boolean revise(GraphDelta delta) {
        exchange.follow(delta);
        exchange.plan();
        delta.addedVertices().forEach(exchange::include);
        delta.removedVertices().forEach(exchange::include);
        setting.view().changedSenders().forEach(exchange::include);
        long scratch = Math.max(workFromScratch, setting.view().arcs() + graph.limit());
        if (!playRounds(Math.max(scratch / 2, setting.limits().smallWork()))) {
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
        return histories.bytes() + exchange.bytes() + 16L * values.length;
    }

    /** Plays the first round, which is planned, and all that follow from it. Returns false if the budget runs out. */
    private boolean playRounds(long budget) {
        histories.ensureVertices(graph.limit());
        pending.clear();
        replayed.clear();
        work = 0;
        int round = 0;
        while (true) {
            play(round);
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
                wave.begin(round - 1, false);
            }
            exchange.plan();
            IntArrayList due = pending.remove(round);
            if (due != null) {
                due.forEach(exchange::include);
            }
        }
    }

    @SuppressWarnings("NullAway") // A vertex that receives nothing has a null entry.
    private void play(int round) {
        int count = exchange.targetCount();
        double[][] entries = new double[count][];
        inParallel(count, STEPS_PER_ITEM * exchange.work(), (position, mailbox) -> {
            int vertex = exchange.target(position);
            if (graph.isAlive(vertex)) {
                entries[position] = round == 0 ? firstEntry(vertex) : laterEntry(vertex, round, mailbox);
            }
        });
        work += exchange.work();
        wave.begin(round, watch != null);
        for (int position = 0; position < count; position++) {
            if (watch == null) {
                replace(exchange.target(position), round, entries[position]);
            } else if (entries[position] != null) {
                append(exchange.target(position), entries[position], watch);
            }
        }
    }

    private double[] firstEntry(int vertex) {
        Vertex view = setting.view().vertex(vertex);
        double initial = setting.checked(program.initialValue(view), "initialValue", vertex);
        double message = setting.checked(program.initialMessage(view), "initialMessage", vertex);
        double value = setting.checked(program.update(initial, message), "update", vertex);
        boolean sends = !ScalarKernel.isNone(program, program.noMessage(), message);
        return Histories.stamp(new double[Histories.HEADER], 0, value, message, sends);
    }

    @SuppressWarnings("ReferenceEquality")
    private double @Nullable [] laterEntry(int vertex, int round, Mailbox mailbox) {
        int position = histories.position(vertex, round);
        double[] old = histories.at(vertex, position, round);
        double[] record = exchange.receive(vertex, old, mailbox);
        if (record == null) {
            return null;
        }
        double before = Histories.value(histories.get(vertex, position - 1));
        double aggregate = setting.checked(memo.aggregate(record, vertex)[0], "aggregate", vertex);
        double value = setting.checked(program.update(before, aggregate), "update", vertex);
        if (Double.isInfinite(value) && Math.abs(before) > ASTRONOMICAL && Math.abs(before) < Double.MAX_VALUE) {
            throw setting.faultAt(vertex, "diverges: after " + round + " rounds a value overflowed");
        }
        return Histories.stamp(record == old ? record.clone() : record, round, value, aggregate, value != before);
    }

    private void append(int vertex, double[] entry, CycleWatch cycles) {
        int size = histories.size(vertex);
        histories.replace(vertex, size, null, entry);
        if (Histories.sends(entry)) {
            wave.add(vertex, null, entry, graph.limit());
            exchange.valueChanged(vertex);
            double before = size == 0 ? 0 : Histories.value(histories.get(vertex, size - 1));
            cycles.sent(vertex, before, Histories.value(entry), Histories.aggregate(entry));
        }
    }

    private void replace(int vertex, int round, double @Nullable [] entry) {
        int position = histories.position(vertex, round);
        double[] old = histories.at(vertex, position, round);
        if (old == null && entry == null) {
            return;
        }
        histories.replace(vertex, position, old, entry);
        replayed.add(vertex);
        boolean edgesChanged = setting.view().changedSenders().contains(vertex);
        if (!Histories.sendAlike(old, entry)) {
            wave.add(vertex, old, entry, graph.limit());
            exchange.valueChanged(vertex);
        } else if (edgesChanged && Histories.sends(entry)) {
            exchange.edgesChanged(vertex);
        }
        // A vertex whose edges changed goes through all its entries, to send again wherever it sent before.
        boolean sameValue =
                old != null && entry != null && Double.compare(Histories.value(old), Histories.value(entry)) == 0;
        int next = entry == null ? position : position + 1;
        if ((edgesChanged || !sameValue) && next < histories.size(vertex)) {
            pending.computeIfAbsent(Histories.round(histories.get(vertex, next)), unused -> new IntArrayList())
                    .add(vertex);
        }
    }

    private void checkProgress(int round) {
        int period = watch == null ? 0 : watch.endRound(round);
        if (period > 0) {
            throw setting.fault("never settles: its values repeat every " + period + " rounds");
        }
        if (round + 1 >= Math.min(Integer.MAX_VALUE, setting.limits().rounds() + 2L * graph.vertexCount())) {
            throw setting.fault("diverges or never settles: values still change after " + (round + 1) + " rounds");
        }
    }

    /** Zero for a dead vertex, which keeps it out of the sum. */
    private double finalValue(int vertex) {
        int size = histories.size(vertex);
        return size == 0 ? 0 : Histories.value(histories.get(vertex, size - 1));
    }

    private void sumAfresh() {
        total = new RunningSum();
        for (double value : values) {
            total.add(value);
        }
    }
}

package org.layph.core.internal.rounds;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.IndexSet;
import org.layph.program.RoundProgram;

/**
 * Runs a {@link RoundProgram}, and remembers for each round every vertex's prepared value and the record of its
 * messages. A batch then replays, round by round, only the vertices whose value or messages differ, and a difference
 * spreads no further once a value comes out the same.
 */
final class VectorComputation extends RoundComputation {
    private static final KernelCopies<MessageKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), MessageKernel.class, VectorKernel.class);

    private static final double[] NO_FEATURES = {};

    /** An estimate of the elementary steps for one vertex or edge. A neural layer takes far more. */
    private static final int STEPS_PER_ITEM = 32;

    private final RoundProgram program;
    private final int rounds;
    private final RoundValues roundValues = new RoundValues();
    private final Memo memo;
    private final Exchange exchange;

    /** The prepared values of each round, followed by the results. */
    private final List<VectorTable> values = new ArrayList<>();

    private final List<VectorTable> records = new ArrayList<>();

    /** The number of bytes in {@link #values} and {@link #records} together. */
    private long remembered;

    VectorComputation(RoundProgram program, RoundContext context, Function<MessageKernel, Memo> memoFor) {
        super(context);
        this.program = program;
        rounds = program.rounds();
        if (rounds < 0 || rounds > context.limits().rounds()) {
            throw context.fault("must have between 0 and " + context.limits().rounds() + " rounds, but has " + rounds);
        }
        Degrees degrees = new Degrees(context.view());
        MessageKernel kernel = KERNELS.create(program.getClass(), program, context, degrees, roundValues);
        memo = memoFor.apply(kernel);
        exchange = new Exchange(context, degrees, memo);
    }

    @Override
    void forget() {
        values.clear();
        records.clear();
        roundValues.enter(0, new VectorTable());
        remembered = 0;
    }

    @Override
    void run() {
        exchange.reset();
        values.add(new VectorTable());
        initialize(IntStream.range(0, graph.limit()).toArray());
        for (int round = 0; round < rounds; round++) {
            values.add(new VectorTable());
            records.add(new VectorTable());
            exchange.planEverything();
            run(round);
        }
        roundValues.enter(rounds, values.get(rounds));
    }

    @Override
    boolean revise(GraphDelta delta) {
        exchange.follow(delta);
        IndexSet seeds = new IndexSet();
        delta.addedVertices().forEach(seeds::add);
        delta.removedVertices().forEach(seeds::add);
        delta.changedFeatures().forEach(seeds::add);
        initialize(seeds.toArray());
        for (int round = 0; round < rounds; round++) {
            roundValues.changed().forEach(exchange::valueChanged);
            context.view().changedSenders().forEach(exchange::edgesChanged);
            exchange.plan();
            roundValues.changed().forEach(exchange::include);
            run(round);
        }
        roundValues.changed().forEach(vertex -> {
            double[] old = roundValues.valueBeforeBatch(vertex);
            if (old != null) {
                reportChange(vertex, old[0]);
            }
        });
        return true;
    }

    @Override
    public double value(int vertex) {
        return requireNonNull(values.get(rounds).get(vertex))[0];
    }

    @Override
    public double[] vector(int vertex) {
        return requireNonNull(values.get(rounds).get(vertex)).clone();
    }

    @Override
    public long bytes() {
        return remembered + exchange.bytes();
    }

    private void initialize(int[] vertices) {
        double[][] initial = new double[vertices.length][];
        inParallel(vertices.length, (long) STEPS_PER_ITEM * vertices.length, (position, requests) -> {
            int vertex = vertices[position];
            if (graph.isAlive(vertex)) {
                double[] features = graph.features(vertex);
                double[] value = program.initialValue(
                        context.view().vertex(vertex), features == null ? NO_FEATURES : features.clone());
                initial[position] = prepared(0, context.checked(value, "initialValue", vertex), vertex);
            }
        });
        enter(0, position -> vertices[position], initial);
    }

    /** Runs a planned round, and advances {@link #roundValues} to the next round. */
    @SuppressWarnings("NullAway") // A target without messages has a null record, and a dead one a null value.
    private void run(int round) {
        VectorTable oldRecords = records.get(round);
        VectorTable oldValues = values.get(round + 1);
        int count = exchange.targetCount();
        double[][] newRecords = new double[count][];
        double[][] newValues = new double[count][];
        inParallel(count, STEPS_PER_ITEM * exchange.work(), (position, requests) -> {
            int vertex = exchange.target(position);
            if (graph.isAlive(vertex)) {
                double[] record = exchange.receive(vertex, oldRecords.get(vertex), requests);
                boolean same = !roundValues.changed().contains(vertex)
                        && oldValues.get(vertex) != null
                        && Arrays.equals(record, oldRecords.get(vertex));
                newRecords[position] = record;
                newValues[position] = same ? oldValues.get(vertex) : updated(round, vertex, record);
            }
        });
        remembered -= oldRecords.bytes();
        for (int position = 0; position < count; position++) {
            oldRecords.put(exchange.target(position), newRecords[position], graph.limit());
        }
        remembered += oldRecords.bytes();
        enter(round + 1, exchange::target, newValues);
        checkMemory(round);
    }

    private double[] updated(int round, int vertex, double @Nullable [] record) {
        double[] value = requireNonNull(roundValues.value(vertex)).clone();
        double[] result = record == null
                ? program.update(round, value, new double[value.length], 0)
                : program.update(
                        round,
                        value,
                        context.checked(memo.aggregate(record, vertex), "aggregate", vertex),
                        memo.count(record));
        return prepared(round + 1, context.checked(result, "update", vertex), vertex);
    }

    /** Prepares a value for a round. The argument and result are copied, since a program may reuse its arrays. */
    private double[] prepared(int round, double[] value, int vertex) {
        return round == rounds
                ? value.clone()
                : context.checked(program.prepare(round, value.clone()), "prepare", vertex)
                        .clone();
    }

    private void enter(int round, IntUnaryOperator vertexAt, double[][] newValues) {
        VectorTable rows = values.get(round);
        roundValues.enter(round, rows);
        remembered -= rows.bytes();
        for (int position = 0; position < newValues.length; position++) {
            int vertex = vertexAt.applyAsInt(position);
            if (!Arrays.equals(newValues[position], rows.get(vertex))) {
                roundValues.replace(vertex, newValues[position], graph.limit());
            }
        }
        remembered += rows.bytes();
    }
}

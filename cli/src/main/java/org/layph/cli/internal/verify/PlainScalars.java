package org.layph.cli.internal.verify;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.graph.Monitor;
import org.layph.program.Normalization;
import org.layph.program.VertexProgram;

/** Runs a {@link VertexProgram} from scratch as its interface describes, sharing no code with the engine. */
final class PlainScalars {
    private static final int SPARE_ROUNDS = 1_000_000;
    /** Convergence is judged over this many rounds, because the change from one round to the next may swing. */
    private static final int WINDOW = 6;

    private final PlainGraph graph;
    private final VertexProgram program;
    private final double[] values;
    private final double[] messages;
    private final double[] received;
    private final boolean[] hasReceived;
    private IntArrayList senders = new IntArrayList();

    private record Offer(double message, int vertex) {}

    PlainScalars(PlainGraph graph, VertexProgram program) {
        this.graph = graph;
        this.program = program;
        values = new double[graph.size()];
        messages = new double[graph.size()];
        received = new double[graph.size()];
        hasReceived = new boolean[graph.size()];
        for (int vertex = 0; vertex < values.length; vertex++) {
            messages[vertex] = program.initialMessage(graph.vertex(vertex));
            values[vertex] = program.update(program.initialValue(graph.vertex(vertex)), messages[vertex]);
            if (isMessage(messages[vertex])) {
                senders.add(vertex);
            }
        }
    }

    /** Dijkstra's order, for a minimum or maximum. Rounds would take time in the square of a road network's diameter. */
    double[] bestFirst() {
        double sign = program.aggregate(1, 2) == 1 ? 1 : -1;
        PriorityQueue<Offer> queue = new PriorityQueue<>(Comparator.comparingDouble(offer -> sign * offer.message()));
        senders.forEach(vertex -> queue.add(new Offer(messages[vertex], vertex)));
        while (!queue.isEmpty()) {
            Offer best = queue.remove();
            if (best.message() == messages[best.vertex()]) {
                graph.forEachEdge(best.vertex(), (receiver, edge) -> {
                    double message = program.generate(values[best.vertex()], best.message(), edge);
                    if (isMessage(message) && receive(receiver, message) != 0) {
                        queue.add(new Offer(message, receiver));
                    }
                });
            }
        }
        return normalized();
    }

    /** The definition itself: in each round, every vertex whose value has changed sends. */
    double[] inRounds(double accuracy, Monitor monitor) {
        return settle(this::runRound, accuracy, monitor);
    }

    /** For a sum that is known to be linear: Gauss-Seidel sweeps, with each edge's factor worked out once. */
    double[] inSweeps(double accuracy, Monitor monitor) {
        double[][] factors = new double[values.length][];
        for (int sender = 0; sender < values.length; sender++) {
            DoubleArrayList row = new DoubleArrayList(graph.receivers(sender).length);
            graph.forEachEdge(sender, (receiver, edge) -> row.add(program.generate(1, 1, edge)));
            factors[sender] = row.elements();
        }
        return settle(() -> sweep(factors), accuracy, monitor);
    }

    /** A vertex's message is what its value has gained since it last sent. */
    private double sweep(double[][] factors) {
        double moved = 0;
        for (int sender = 0; sender < values.length; sender++) {
            double message = messages[sender];
            messages[sender] = 0;
            int[] receivers = graph.receivers(sender);
            for (int edge = 0; edge < receivers.length; edge++) {
                double gain = message * factors[sender][edge];
                values[receivers[edge]] += gain;
                messages[receivers[edge]] += gain;
            }
            moved += Math.abs(message);
        }
        if (!Double.isFinite(moved)) {
            throw doesNotSettle();
        }
        return moved;
    }

    private FailureException doesNotSettle() {
        return new FailureException("cannot verify: from scratch, " + program.name() + " does not settle");
    }

    /**
     * Repeats a step until it moves nothing, or until all further change is estimated at no more than this share of the
     * values.
     */
    private double[] settle(DoubleSupplier step, double accuracy, Monitor monitor) {
        double moved = 0;
        double movedBefore = 0;
        for (long round = 1; ; round++) {
            double distance = step.getAsDouble();
            if (distance == 0) {
                break;
            }
            moved += distance;
            monitor.progress("verifying, round", round, -1);
            if (round > SPARE_ROUNDS + 2L * values.length) {
                throw doesNotSettle();
            }
            if (accuracy > 0 && round % WINDOW == 0) {
                double rest = moved < movedBefore ? moved * moved / (movedBefore - moved) : Double.POSITIVE_INFINITY;
                if (Math.max(moved, rest)
                        <= accuracy * Arrays.stream(values).map(Math::abs).sum()) {
                    break;
                }
                movedBefore = moved;
                moved = 0;
            }
        }
        return normalized();
    }

    /** Returns how far the values moved in all. */
    private double runRound() {
        IntArrayList receivers = new IntArrayList();
        senders.forEach(sender -> graph.forEachEdge(sender, (receiver, edge) -> {
            double message = program.generate(values[sender], messages[sender], edge);
            if (!isMessage(message)) {
                return;
            }
            if (hasReceived[receiver]) {
                received[receiver] = program.aggregate(received[receiver], message);
            } else {
                hasReceived[receiver] = true;
                received[receiver] = message;
                receivers.add(receiver);
            }
        }));
        IntArrays.radixSort(receivers.elements(), 0, receivers.size());
        senders = new IntArrayList(receivers.size());
        double moved = 0;
        for (int position = 0; position < receivers.size(); position++) {
            int vertex = receivers.getInt(position);
            hasReceived[vertex] = false;
            double distance = receive(vertex, received[vertex]);
            if (distance != 0) {
                senders.add(vertex);
                moved += distance;
            }
        }
        return moved;
    }

    /** Returns how far the value moved. */
    private double receive(int vertex, double message) {
        double before = values[vertex];
        values[vertex] = program.update(before, message);
        if (Double.isNaN(values[vertex])) {
            throw new FailureException("cannot verify: from scratch, " + program.name() + " gives NaN");
        }
        if (values[vertex] == before) {
            return 0;
        }
        messages[vertex] = message;
        return Math.abs(values[vertex] - before);
    }

    private boolean isMessage(double message) {
        return isMessage(program, message);
    }

    static boolean isMessage(VertexProgram program, double message) {
        if (!Double.isNaN(program.noMessage())) {
            return message != program.noMessage();
        }
        return !Double.isInfinite(message) || program.aggregate(message, 1) != 1 || program.aggregate(1, message) != 1;
    }

    private double[] normalized() {
        Normalization normalization = program.normalization();
        int reference = normalization.reference().map(graph::indexOf).orElse(-1);
        double divisor = normalization.bySum() ? Arrays.stream(values).sum() : reference < 0 ? 0 : values[reference];
        return divisor == 0
                ? values
                : Arrays.stream(values).map(value -> value / divisor).toArray();
    }
}

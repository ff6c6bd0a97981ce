package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.Vertex;

/** A program that goes wrong, at first or in a later batch, fails alone and says why. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailuresTest {
    private static final VertexId CURSED = VertexId.of(666);
    private static final UpdateBatch CURSE =
            UpdateBatch.builder().addEdge(3, 666, 13).addEdge(666, 4, 1).build();

    /** A program, the batch after which it cannot go on, and what the error must say. */
    private record Fault(Program program, UpdateBatch trigger, String message) {}

    /** Shares its shortcuts with those that have no fault, since only its initial message differs. */
    private record BadSeed(int fault) implements OwnPrograms.Sum {
        @Override
        public double initialMessage(Vertex vertex) {
            if (fault == 1 && vertex.is(CURSED)) {
                throw new ArithmeticException("unlucky");
            }
            return fault == 2 && vertex.is(CURSED) ? Double.NaN : 1;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.5 * message / edge.outDegree();
        }
    }

    private record Asserting(Optional<Policy> declaredPolicy) implements OwnPrograms.Sum {
        @Override
        public double initialMessage(Vertex vertex) {
            if (vertex.is(CURSED)) {
                throw new AssertionError("unlucky");
            }
            return 1;
        }
    }

    private record BadStart(boolean throwing) implements OwnPrograms.Minimum {
        @Override
        public double initialMessage(Vertex vertex) {
            if (throwing && vertex.is(CURSED)) {
                throw new ArithmeticException("unlucky");
            }
            return vertex.is(CURSED) ? Double.NaN : vertex.label();
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message + 1;
        }
    }

    private record BadEdge(Optional<Policy> declaredPolicy, boolean throwing) implements OwnPrograms.Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            if (edge.weight() == 13) {
                return throwing ? Integer.parseInt("unlucky") : Double.parseDouble("NaN");
            }
            return message + 1;
        }
    }

    private record BadShare(boolean throwing) implements OwnPrograms.Sum {
        @Override
        public double generate(double value, double message, Edge edge) {
            if (edge.weight() == 13) {
                return throwing ? Integer.parseInt("unlucky") : Double.parseDouble("NaN");
            }
            return 0.5 * message / edge.outDegree();
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(Policy.MF);
        }
    }

    static Stream<Arguments> faults() {
        UpdateBatch.Builder inside = UpdateBatch.builder();
        UpdateBatch.Builder across = UpdateBatch.builder();
        for (int i = 0; i < 8; i++) {
            inside.addEdge(2, 3).addEdge(3, 2);
            across.addEdge(2, 33).addEdge(33, 2);
        }
        OwnDistance distance = new OwnDistance(VertexId.of(0), 0);
        return Stream.of(
                        new Fault(Algorithms.katz(0.2), inside.build(), "diverge"),
                        new Fault(Algorithms.katz(0.2), across.build(), "diverge"),
                        new Fault(
                                Algorithms.katz(0.125),
                                UpdateBatch.of(Collections.nCopies(
                                        8,
                                        UpdateBatch.builder()
                                                .addEdge(70, 70)
                                                .build()
                                                .updates()
                                                .get(0))),
                                "diverge"),
                        new Fault(
                                distance,
                                UpdateBatch.builder().addEdge(3, 2, -9).build(),
                                "diverge|settle"),
                        new Fault(
                                distance,
                                UpdateBatch.builder().addEdge(33, 2, -900).build(),
                                "diverge|settle"),
                        new Fault(new BadSeed(1), CURSE, "unlucky"),
                        new Fault(new BadSeed(2), CURSE, "NaN"),
                        new Fault(new Asserting(Optional.empty()), CURSE, "unlucky"),
                        new Fault(new Asserting(Optional.of(Policy.ME)), CURSE, "unlucky"),
                        new Fault(new BadStart(true), CURSE, "unlucky"),
                        new Fault(new BadStart(false), CURSE, "NaN"),
                        new Fault(new BadShare(true), CURSE, "unlucky"),
                        new Fault(new BadShare(false), CURSE, "NaN"),
                        new Fault(new BadEdge(Optional.of(Policy.MP), true), CURSE, "unlucky"),
                        new Fault(new BadEdge(Optional.of(Policy.MP), false), CURSE, "NaN"),
                        new Fault(new BadEdge(Optional.empty(), true), CURSE, "unlucky"),
                        new Fault(new BadEdge(Optional.empty(), false), CURSE, "NaN"),
                        new Fault(
                                Algorithms.gcn(1, 2, 2),
                                UpdateBatch.builder().setFeatures(CURSED, 1).build(),
                                "features"))
                .flatMap(fault ->
                        Stream.of(Mode.LAYERED, Mode.FLAT, Mode.RESTART).map(mode -> Arguments.of(fault, mode)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void failsAloneAndSaysWhy(Fault fault, Mode mode) {
        PlainGraph graph = Towns.ring(6, 10);
        String message = fault.program().name() + " .*(" + fault.message() + ").*";
        try (Layph layph = Engines.small(graph, mode).build()) {
            Query hops = layph.query(Algorithms.breadthFirst(0));
            Query faulty = layph.query(fault.program());
            Query sibling = layph.query(new BadSeed(0));
            faulty.addListener(changes -> assertThat(changes).isEmpty());
            Map<Long, Double> before = Agreement.valuesOf(sibling);
            graph.apply(fault.trigger());
            assertThat(layph.apply(fault.trigger()).failures())
                    .as(fault.toString())
                    .singleElement()
                    .satisfies(failure -> assertThat(failure).hasMessageMatching(message));
            Agreement.assertChangesExplain(sibling, before, 1e-9);
            assertThatThrownBy(() -> faulty.value(0))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageMatching(message);
            assertThatThrownBy(() -> layph.query(fault.program()))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageMatching(message);

            UpdateBatch next =
                    UpdateBatch.builder().removeEdge(5, 10).addEdge(4, 21).build();
            graph.apply(next);
            assertThat(layph.apply(next).failures()).isEmpty();
            Agreement.assertAgrees(hops, References.hops(graph, 0), 0, "");
            Agreement.assertAgrees(sibling, Interpreter.run(new BadSeed(0), graph), 1e-9, "");
            assertThat(List.of(hops.mode(), sibling.mode())).containsOnly(mode);
        }
    }

    @Test
    void aMessageThatRunsDownALongPathIsNoDivergence() {
        PlainGraph graph = new PlainGraph(true);
        LongStream.range(0, 3000).forEach(vertex -> graph.add(vertex, vertex + 1, 1));
        try (Layph layph = Engines.small(graph, Mode.FLAT).build()) {
            Query walks = layph.query(Algorithms.katz(1));
            layph.apply(UpdateBatch.builder().addEdge(-1, 0).build());
            assertThat(walks.value(3000)).isEqualTo(3002);
        }
    }

    @Test
    void aMonitorThatThrowsCannotLeaveABatchHalfApplied() {
        PlainGraph graph = Towns.ring(6, 10);
        AtomicBoolean armed = new AtomicBoolean();
        Monitor faulty = new Monitor() {
            @Override
            public void notice(String message) {
                if (armed.get()) {
                    throw new IllegalStateException("the log is full");
                }
            }
        };
        try (Layph layph = Engines.small(graph, Mode.LAYERED).monitor(faulty).build()) {
            layph.query(Algorithms.katz(0.2));
            layph.query(new BadSeed(1));
            Query hops = layph.query(Algorithms.breadthFirst(0));
            armed.set(true);
            graph.apply(CURSE);
            assertThatThrownBy(() -> layph.apply(CURSE)).hasMessage("the log is full");
            Agreement.assertAgrees(hops, References.hops(graph, 0), 0, "");
        }
    }
}

package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/** A program that is not built in gets a safe policy, and under random updates the result that its text defines. */
class OwnProgramsTest {
    private static final double[] PLAIN = {0, 1, 1, 2, 3};
    private static final double[] SIGNED = {-3, -1, 0, 1, 2};

    /** Each with the policy and the mode that it must run under when layering is asked for. */
    static Stream<Arguments> programs() {
        return Stream.of(
                Arguments.of(new OwnPrograms.Average(), PLAIN, "ME FLAT"),
                Arguments.of(new OwnPrograms.CappedSum(), PLAIN, "ME FLAT"),
                Arguments.of(new OwnPrograms.CappedValue(), PLAIN, "MV FLAT"),
                Arguments.of(new OwnPrograms.Saturating(), PLAIN, "MV FLAT"),
                Arguments.of(new OwnPrograms.NotMonotone(), PLAIN, "ME FLAT"),
                Arguments.of(new OwnPrograms.BothWays(), PLAIN, "MF LAYERED"),
                Arguments.of(new OwnPrograms.Inhibiting(), PLAIN, "MF LAYERED"),
                Arguments.of(new OwnPrograms.SignedWeights(), SIGNED, "MF LAYERED"),
                Arguments.of(new OwnPrograms.Uphill(), PLAIN, "MF LAYERED"),
                Arguments.of(new OwnPrograms.UphillShares(), PLAIN, "MF FLAT"),
                Arguments.of(new OwnPrograms.Endowed(), PLAIN, "M. .*"),
                Arguments.of(new OwnPrograms.WithinReach(), PLAIN, "M. .*"),
                Arguments.of(new OwnPrograms.HubToll(), PLAIN, "MP FLAT"),
                Arguments.of(new OwnPrograms.ClosedTown(), PLAIN, "MP LAYERED"),
                Arguments.of(new OwnPrograms.Downhill(), PLAIN, "M. FLAT"),
                Arguments.of(new OwnPrograms.LeastSeen(), SIGNED, "M. .*"),
                Arguments.of(new OwnPrograms.LeastNearby(), PLAIN, "M. .*"),
                Arguments.of(new OwnPrograms.Fuel(), PLAIN, "MP LAYERED"),
                Arguments.of(new OwnPrograms.Nearest(), PLAIN, "MP LAYERED"),
                Arguments.of(new OwnDistance(VertexId.of(0), 3), SIGNED, "MP LAYERED"));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void agreesWithThePlainInterpreter(VertexProgram program, double[] weights, String expected) {
        for (int seed = 0; seed < 4; seed++) {
            RandomWork work =
                    new RandomWork(new Random(31L * seed + program.name().hashCode()), weights);
            try (Layph layered = Engines.small(work.graph, Mode.LAYERED).build();
                    Layph flat = Engines.small(work.graph, Mode.FLAT)
                            .trimming(Trimming.values()[seed % Trimming.values().length])
                            .build()) {
                Query query = layered.query(program);
                flat.query(program);
                follow(work, program, List.of(layered, flat));
                assertThat(query.policy() + " " + query.mode())
                        .as(program.name())
                        .matches(expected);
            }
        }
    }

    @Test
    void everyPolicyThatAProgramAllowsGivesTheSameResult() {
        check(OwnPrograms.DeclaredRank::new, Policy.MF, Policy.MV, Policy.ME);
        check(OwnPrograms.DeclaredDistance::new, Policy.MP, Policy.ME);
        try (Layph layph = Layph.builder(Graph.builder().build()).build()) {
            assertThatThrownBy(() -> layph.query(new OwnPrograms.DeclaredDistance(Policy.MF)))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageContaining("wrong for it");
        }
    }

    /** The first name makes the labels 0, 1, 2 and so on, in the order of the ids. */
    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void aProgramThatComputesWithLabelsFollowsThemWhenTheyAreSpreadAnew(Mode mode) {
        PlainGraph ranks = Towns.ring(4, 10);
        PlainGraph graph = new PlainGraph(true);
        ranks.edges.forEach(arc -> graph.add(3 * arc.from(), 3 * arc.to(), arc.weight()));
        try (Layph layph = Engines.small(graph, mode).build()) {
            Stream.of(new OwnPrograms.SignedWeights(), new OwnPrograms.Downhill(), new OwnPrograms.Nearest())
                    .forEach(layph::query);
            layph.apply(UpdateBatch.builder().addVertex("a").build());
            for (Query query : layph.queries()) {
                Interpreter.run((VertexProgram) query.program(), ranks)
                        .forEach((rank, value) -> assertThat(query.value(3 * rank))
                                .as(query.program().name())
                                .isCloseTo(value, within(1e-7)));
            }
        }
    }

    private static void check(Function<Policy, VertexProgram> program, Policy... policies) {
        RandomWork work = new RandomWork(new Random(12), PLAIN);
        try (Layph layph = Engines.small(work.graph, Mode.LAYERED).build()) {
            Stream.of(policies).map(program).forEach(layph::query);
            follow(work, program.apply(Policy.ME), List.of(layph));
            assertThat(layph.queries()).extracting(Query::policy).containsExactly(policies);
        }
    }

    private static void follow(RandomWork work, VertexProgram program, List<Layph> engines) {
        for (int round = 0; round < 12; round++) {
            UpdateBatch batch = round == 0 ? UpdateBatch.of(List.of()) : work.nextBatch();
            Map<Long, Double> expected = Interpreter.run(program, work.graph);
            for (Layph layph : engines) {
                List<Map<Long, Double>> before =
                        layph.queries().stream().map(Agreement::valuesOf).toList();
                assertThat(layph.apply(batch).failures()).isEmpty();
                for (int i = 0; i < before.size(); i++) {
                    Agreement.assertAgrees(layph.queries().get(i), expected, 1e-9, "after batch " + round);
                    Agreement.assertChangesExplain(layph.queries().get(i), before.get(i), 1e-9);
                }
            }
        }
    }
}

package org.layph.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.analysis.Analysis;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

class BuiltInsTest {
    static Stream<Program> layered() {
        VertexId source = VertexId.of(1);
        return Stream.of(
                Algorithms.pageRank(),
                Algorithms.pageRank(0.85, true),
                Algorithms.pageRank(0, true),
                Algorithms.personalizedPageRank(source),
                Algorithms.personalizedPageRank(source, 0.5, true),
                Algorithms.hittingProbability(source),
                Algorithms.katz(0.01),
                Algorithms.shortestPaths(source),
                Algorithms.breadthFirst(source),
                Algorithms.widestPaths(source),
                Algorithms.narrowestPaths(source),
                Algorithms.viterbi(source),
                Algorithms.mostProbablePaths(source),
                Algorithms.reachability(source),
                Algorithms.connectedComponents());
    }

    @ParameterizedTest
    @MethodSource("layered")
    void declarationAndProbingEqualTheProof(Program program) {
        Traits proved = proved(program);

        assertThat(proved.canBeLayered()).as(proved.remark()).isTrue();
        assertThat(Planner.traitsOf(program))
                .usingRecursiveComparison()
                .ignoringFields("sharingKey")
                .isEqualTo(proved);
    }

    static Stream<Arguments> ofRounds() {
        return Stream.of(
                Arguments.of(Algorithms.gcn(1, 4, 3, 2), Policy.MV),
                Arguments.of(Algorithms.commNet(1, 4, 3, 2), Policy.MV),
                Arguments.of(Algorithms.gin(1, 4, 3, 2), Policy.MV),
                Arguments.of(Algorithms.graphSage(1, 4, 3, 2), Policy.ME),
                Arguments.of(Algorithms.labelPropagation(5), Policy.ME));
    }

    @ParameterizedTest
    @MethodSource("ofRounds")
    void soDoThoseOfProgramsOfFixedRounds(Program program, Policy policy) {
        assertThat(Planner.traitsOf(program))
                .usingRecursiveComparison()
                .ignoringFields("sharingKey", "remark")
                .isEqualTo(proved(program));
        assertThat(Analysis.explain(program).policy()).isEqualTo(policy);
    }

    private static Traits proved(Program program) {
        AnalysedProgram proved = AnalysedProgram.of(program);
        assertThat(program.declaredPolicy())
                .as("%s", proved.proof())
                .contains(proved.proof().cheapest());
        return Planner.decide(program, proved);
    }
}

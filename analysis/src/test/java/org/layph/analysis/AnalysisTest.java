package org.layph.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.analysis.samples.Paths;
import org.layph.analysis.samples.Sums;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.WeightRange;

class AnalysisTest {
    static Stream<Arguments> programs() {
        return Stream.of(
                layered(new Sums.Rank(0.85), Policy.MF, "*"),
                layered(new Sums.Third(), Policy.MF, "*"),
                layered(new Sums.SmoothedRank(), Policy.MF, "*"),
                layered(new Sums.RootRank(), Policy.MF, "*"),
                layered(new Sums.UnguardedRank(), Policy.MF, "*"),
                layered(new Sums.Absorbing(VertexId.of(3)), Policy.MF, "*"),
                layered(new Sums.Trust(Map.of(VertexId.of(1), 0.02)), Policy.MF, "*"),
                flat(new Sums.AbsorbingRank(VertexId.of(3)), Policy.MF, "an end of the edge"),
                flat(new Sums.Entangled(), Policy.MF, "a factor of the weight"),
                flat(new Sums.Squared(), Policy.MV, "C3"),
                flat(new Sums.Saturating(), Policy.MV, "C3"),
                flat(new Sums.Affine(), Policy.MV, "C3"),
                flat(new Sums.CappedMessage(), Policy.MV, "is refuted"),
                flat(new Sums.FromValue(), Policy.MV, "C3"),
                flat(new Sums.Average(), Policy.ME, "aggregate(a, b) = a + b fails"),
                flat(new Sums.CappedSum(1e9), Policy.ME, "aggregate(a, b) = a + b fails"),
                flat(new Sums.Tunable(), Policy.ME, "Tunable.damping, which is not final"),
                layered(new Paths.Distance(1), Policy.MP, "+"),
                layered(new Paths.Toll(3), Policy.MP, "+"),
                layered(new Paths.Avoiding(Set.of(VertexId.of(2))), Policy.MP, "+"),
                layered(new Paths.Fading(), Policy.MP, "*"),
                layered(Paths.Semiring.shortest(2), Policy.MP, "+"),
                layered(Paths.Semiring.bottleneck(), Policy.MP, "max"),
                flat(new Paths.Congested(), Policy.MP, "out-degree"),
                flat(new Paths.Interest(), Policy.MP, "replay"),
                flat(new Paths.Timetable(), Policy.MP, "replay"),
                flat(new Paths.WithinRadius(50), Policy.MP, "replay"),
                flat(new Paths.Debt(), Policy.MP, "replay"),
                flat(new Paths.Folded(), Policy.ME, "C3"),
                flat(new Paths.Capped(), Policy.ME, "no-message"),
                flat(Paths.Semiring.reversed(), Policy.ME, "C3"));
    }

    private static Arguments layered(Program program, Policy policy, String replay) {
        return Arguments.of(program, policy, replay, "");
    }

    private static Arguments flat(Program program, Policy policy, String reason) {
        return Arguments.of(program, policy, null, reason);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void picksTheCheapestSafePolicy(Program program, Policy policy, String replay, String reason) {
        Explanation explanation = Analysis.explain(program);

        assertThat(explanation.policy()).as("%s", explanation).isEqualTo(policy);
        assertThat(explanation.replay()).as("%s", explanation).isEqualTo(Optional.ofNullable(replay));
        assertThat(explanation.layered())
                .isEqualTo(replay != null)
                .isEqualTo(explanation.reason().isEmpty());
        assertThat(explanation.reason()).contains(reason);
    }

    @Test
    void givesThePapersVerdicts() {
        assertThat(verdicts(Algorithms.pageRank())).isEqualTo("PPPRR");
        assertThat(verdicts(new Paths.Distance(1))).isEqualTo("RPPPP");
        assertThat(verdicts(new Sums.FromValue())).isEqualTo("PPRRP");
        assertThat(verdicts(new Sums.Average())).isEqualTo("RRPRR");
    }

    @Test
    void findsTheInverseAndTheUnit() {
        Explanation rank = Analysis.explain(new Sums.Rank(0.5));
        assertThat(rank.inverse()).contains("-m");
        assertThat(rank.unitMessage()).hasValue(1);
        assertThat(rank.toString()).contains("policy: MF", "layered: yes", "replay operation: *");

        Explanation widest = Analysis.explain(Algorithms.widestPaths(1));
        assertThat(widest.inverse()).isEmpty();
        assertThat(widest.unitMessage()).hasValue(Double.POSITIVE_INFINITY);
    }

    @Test
    void narrowsTheWeightsWhereAProofNeedsIt() {
        WeightRange positive = WeightRange.atLeast(Double.MIN_VALUE);
        assertThat(Analysis.explain(new Sums.UnguardedRank()).provedFor())
                .as("0 / 0")
                .isEqualTo(positive);
        assertThat(Analysis.explain(new Paths.Fading()).provedFor())
                .as("infinity * 0")
                .isEqualTo(positive);
        assertThat(positive).hasToString("above 0");
        assertThat(new WeightRange(positive.min(), 1)).hasToString("above 0 and at most 1.0");
        assertThat(Analysis.explain(new Paths.Distance(1)).provedFor()).isEqualTo(WeightRange.ANY);
    }

    /** The first letter of the verdict on each of C1 to C5. */
    private static String verdicts(Program program) {
        Explanation explanation = Analysis.explain(program);
        return IntStream.rangeClosed(1, 5)
                .mapToObj(number -> explanation
                        .condition("C" + number)
                        .orElseThrow()
                        .verdict()
                        .name()
                        .substring(0, 1))
                .collect(Collectors.joining());
    }
}

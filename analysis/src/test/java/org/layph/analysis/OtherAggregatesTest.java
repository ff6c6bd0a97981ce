package org.layph.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.analysis.samples.Bases;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;

/** The conditions on aggregates that are a group or a selection, or come close to one. */
class OtherAggregatesTest {
    enum Sample implements Bases.Sum {
        COMPOUND,
        LOGARITHM,
        SCALED_PRODUCT,
        ALWAYS_ZERO,
        SHIFTED_SUM,
        FLAGS,
        MASKED,
        LINEAR_ON_SMALL_NUMBERS,
        OR,
        AND,
        DIFFERENCE,
        FARTHEST,
        NOT_MONOTONE,
        NOT_TRANSITIVE;

        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.label();
        }

        @Override
        public double aggregate(double a, double b) {
            return switch (this) {
                case COMPOUND -> a + b + a * b;
                case LOGARITHM, SCALED_PRODUCT, ALWAYS_ZERO -> a * b;
                case SHIFTED_SUM -> a + b - 1;
                case FLAGS -> a != b ? 1 : 0;
                case MASKED, LINEAR_ON_SMALL_NUMBERS -> (int) a ^ (int) b;
                case OR -> (int) a | (int) b;
                case AND -> (int) a & (int) b;
                case DIFFERENCE -> a - b;
                case FARTHEST -> Math.abs(a) > Math.abs(b) ? a : b;
                case NOT_MONOTONE -> Math.abs(a) < Math.abs(b) ? a : b;
                case NOT_TRANSITIVE -> Math.abs(a - b) > 5 ? Math.max(a, b) : Math.min(a, b);
            };
        }

        @Override
        public double generate(double value, double m, Edge edge) {
            return switch (this) {
                case COMPOUND -> Math.sqrt(1 + m) - 1;
                case LOGARITHM -> Math.exp(Math.log(m) / 3);
                case SCALED_PRODUCT -> m / 2;
                case ALWAYS_ZERO -> 0;
                case SHIFTED_SUM -> (m + 1) / 2;
                case FLAGS, OR, AND, DIFFERENCE, NOT_TRANSITIVE -> m;
                case MASKED -> ((int) m << 3) & 0xFFFF;
                case LINEAR_ON_SMALL_NUMBERS -> m > 1e6 ? 0 : m;
                case FARTHEST -> -m / 2;
                case NOT_MONOTONE -> m + 1;
            };
        }
    }

    @ParameterizedTest
    @CsvSource({
        "COMPOUND, MF, -1 + 1 / (m + 1)",
        "LOGARITHM, MF, 1 / m",
        "SCALED_PRODUCT, MV, 1 / m",
        "ALWAYS_ZERO, MV, 1 / m",
        "SHIFTED_SUM, MF, 2 - m",
        "FLAGS, MF, m",
        "MASKED, MF, m",
        "LINEAR_ON_SMALL_NUMBERS, MV, m",
        "OR, ME,",
        "AND, ME,",
        "DIFFERENCE, ME, -m",
        "FARTHEST, MP,",
        "NOT_MONOTONE, ME,",
        "NOT_TRANSITIVE, ME,"
    })
    void getsThePolicyOfItsConditions(Sample program, Policy policy, String inverse) {
        Explanation explanation = Analysis.explain(program);

        assertThat(explanation.policy()).as("%s", explanation).isEqualTo(policy);
        assertThat(explanation.inverse()).isEqualTo(Optional.ofNullable(inverse));
        assertThat(explanation.reason())
                .containsPattern(
                        policy == Policy.MF || policy == Policy.MP
                                ? "has shortcuts"
                                : "see .*Sample\\.\\w+, line \\d+");
    }
}

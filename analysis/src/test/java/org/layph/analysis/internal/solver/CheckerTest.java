package org.layph.analysis.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.analysis.internal.term.Op;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;

/** Holds the solver's idea of a double equal to the JVM's. */
class CheckerTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Term X = Term.extended("x");
    private static final Term Y = Term.extended("y");

    private final Checker checker = new Checker(Duration.ofMinutes(1));

    @AfterEach
    void close() {
        checker.close();
    }

    @Test
    void arithmeticFollowsIeeeAtTheInfinities() {
        List<BinaryOperator<Term>> operations =
                List.of(Term::plus, Term::minus, Term::times, Term::over, Term::min, Term::max);
        double[] numbers = {-INFINITY, -2, 0, 0.5, INFINITY};
        for (BinaryOperator<Term> operation : operations) {
            for (double x : numbers) {
                for (double y : numbers) {
                    Term expected = operation.apply(Term.of(x), Term.of(y));
                    Term actual = operation.apply(X, Y);
                    Term agrees = Double.isNaN(expected.constant())
                            ? actual.isNaN()
                            : actual.op() == Op.DIVIDE && y == 0
                                    ? actual.abs().equalTo(Term.INFINITY)
                                    : actual.equalTo(expected);
                    Term premise = X.equalTo(Term.of(x)).and(Y.equalTo(Term.of(y)));
                    assertThat(checker.check("", premise, agrees))
                            .as("%s at %s, %s", actual, x, y)
                            .isEqualTo(Finding.PROVED);
                }
            }
        }
    }

    @Test
    void aDivisionByZeroProvesNothing() {
        Term x = Term.finite("x");
        Term rare = x.minus(Term.of(12345));

        assertThat(checker.check("it", Term.TRUE, rare.over(rare).sameAs(Term.ONE))
                        .detail())
                .isEqualTo("it fails for x = 12345 (NaN against 1)");
        assertThat(checker.check("", x.equalTo(Term.ZERO), Term.ONE.over(x).greaterThan(Term.ZERO))
                        .isProved())
                .as("the zero may be negative")
                .isFalse();
    }

    @Test
    void overflowIsNotIgnored() {
        Term degree = Symbols.OUT_DEGREE;
        Term next = PureFunction.WRAP_INT.of(degree.plus(Term.ONE));

        assertThat(checker.check("", degree.between(1, Integer.MAX_VALUE), next.greaterThan(Term.ZERO))
                        .detail())
                .contains("outDegree = 2147483647");
    }

    @ParameterizedTest
    @EnumSource
    void whatIsAssumedOfAFunctionIsTrue(PureFunction function) {
        boolean binary = List.of(PureFunction.POW, PureFunction.HYPOT, PureFunction.REMAINDER, PureFunction.QUOTIENT)
                .contains(function);
        boolean integral = function == PureFunction.WRAP_INT || function == PureFunction.WRAP_LONG;
        Term call = binary ? function.of(X, Y) : function.of(X);
        double[] numbers = integral
                ? new double[] {-0x1p31 - 1, -0x1p31, -1, 0, 0x1p31 - 1, 0x1p31, 0x1p33}
                : new double[] {-INFINITY, -30, -1, -0.5, 0, 0.5, 1, 1.5, 30, INFINITY, Double.NaN};
        double previous = -INFINITY;
        for (double x : numbers) {
            for (double y : numbers) {
                assertThat(new Valuation(Map.of(X, x, Y, y))
                                .valueOf(function.facts(call))
                                .orElse(1))
                        .as("at %s, %s", x, y)
                        .isEqualTo(1);
            }
            double result = new Valuation(Map.of(X, x)).valueOf(call).orElse(Double.NaN);
            if (function.isMonotone() && !Double.isNaN(x) && !Double.isNaN(result)) {
                assertThat(result >= previous).as("monotone at %s", x).isTrue();
                previous = result;
            }
        }
    }
}

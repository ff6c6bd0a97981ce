package org.layph.analysis.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.analysis.internal.Planner;
import org.layph.analysis.internal.term.Formula;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.layph.analysis.internal.term.Valuation;
import org.layph.analysis.samples.Bases;
import org.layph.analysis.samples.Paths;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Program;

/** Holds each formula equal to what the JVM computes, and checks that what cannot be read is refused by name. */
class ProgramReaderTest {
    private static final double[] NUMBERS = {
        0,
        -0.0,
        1,
        -1,
        0.1,
        2,
        7.9,
        -7.9,
        3e9,
        -3e9,
        46341,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };
    private static final double[] TABLE = {2, 4};
    private static int counter;

    /** Each constant is a generate function of a message x and a weight y. */
    enum Code implements Bases.Sum {
        COMPARISONS(
                (x, y) -> (x < y ? 1 : 0) + (x <= y ? 2 : 0) + (x > y ? 4 : 0) + (x >= y ? 8 : 0) + (x != y ? 16 : 0)),
        NEGATED((x, y) -> !(x > y) && !(x <= 0) || x == 2 ? x % y : -x / y),
        FLAGS((x, y) -> ((x > 0) ^ (y > 0)) | (x == y & x > 1) ? 1 : 2),
        INTS((x, y) -> {
            int i = (int) x;
            i += 3;
            return i * 70_000 - (int) y / 2 + -i % 5 + Math.abs(i);
        }),
        LONGS((x, y) -> Math.abs(x) < 1e10 && Math.abs(y) < 1e10
                ? (int) ((long) x * 3 - (long) y / 7L) + ((long) x < 2L ? 1L : 0L)
                : 0),
        INT_BITS((x, y) -> (((int) x & 0xF0F) | ((int) y >> 3)) ^ ((int) x >>> (int) y) ^ (~(int) y << 5)),
        LONG_BITS((x, y) -> Math.abs(x) < 1e10 && Math.abs(y) < 1e10
                ? (double) ((((long) x << 7) ^ ((long) y >> 66)) | (((long) y >>> 40) & (long) x))
                : 0),
        FLOATS((x, y) -> (float) x * 0.1f + Math.min((float) y, 2f) / 3f),
        BOXES((x, y) ->
                Double.compare(x, y) + (Double.isNaN(x) ? 4 : 0) + (Double.isFinite(y) ? 8 : 0) + Double.valueOf(y)),
        MATH((x, y) -> Math.signum(x) * Math.pow(y, 2) + Math.floor(x) - StrictMath.sqrt(Math.abs(y))),
        SWITCH((x, y) -> switch ((int) x) {
            case 0, 1 -> y;
            case 2 -> -y;
            default ->
                switch ((int) y) {
                    case -7 -> 3;
                    case 46341 -> 4;
                    default -> 5;
                };
        }),
        ASSIGNMENTS((x, y) -> {
            double sum;
            double copy = sum = x + y;
            return sum * copy + TABLE[1] + TABLE.length;
        }),
        INNER_LAMBDA((x, y) -> {
            Function<Double, Double> shift = each -> each - y;
            return shift.apply(x);
        });

        private final DoubleBinaryOperator function;

        Code(DoubleBinaryOperator function) {
            this.function = function;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return function.applyAsDouble(message, edge.weight());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFormulaComputesWhatTheJvmDoes(Code code) {
        Formula formula = new ProgramReader(code).generate().formula();
        assertThat(formula.problem()).isEmpty();

        for (double x : NUMBERS) {
            for (double y : NUMBERS) {
                Valuation valuation = new Valuation(Map.of(Symbols.MESSAGE, x, Symbols.WEIGHT, y));
                assertThat(Double.toString(valuation.valueOf(formula.term()).orElseThrow()))
                        .as("at %s, %s", x, y)
                        .isEqualTo(Double.toString(code.function.applyAsDouble(x, y)));
            }
        }
    }

    @Test
    void readsASwitchOnAnEnumField() {
        record Modal(Policy mode) implements Bases.Sum {
            @Override
            public double generate(double value, double message, Edge edge) {
                return switch (mode) {
                    case MF -> message;
                    case MP -> value;
                    default -> mode == Policy.MV ? 1 : counter;
                };
            }
        }
        assertThat(new ProgramReader(new Modal(Policy.MP)).generate().formula().term())
                .isEqualTo(Symbols.VALUE);
        assertThat(new ProgramReader(new Modal(Policy.MV)).generate().formula().term())
                .isEqualTo(Term.ONE);
        assertThat(new ProgramReader(new Modal(Policy.ME)).generate().formula().problem())
                .contains("not final");
    }

    @Test
    void followsOverridesAndSuperCalls() {
        class Base implements Bases.Sum {
            protected final double rate;

            Base(double rate) {
                this.rate = rate;
            }

            double factor() {
                return rate;
            }

            @Override
            public double generate(double value, double message, Edge edge) {
                return factor();
            }
        }
        Program derived = new Base(3) {
            @Override
            double factor() {
                return super.factor() * rate;
            }
        };
        assertThat(new ProgramReader(derived).generate().formula().term()).isEqualTo(Term.of(9));
    }

    @Test
    void refusesLambdasThatTheSamplesCannotTellApart() {
        assertThat(new ProgramReader(new Paths.Semiring(Twins.PLAIN, Twins.CAPPED))
                        .generate()
                        .formula()
                        .problem())
                .contains("cannot be told from another");
    }

    private static final class Twins {
        static final DoubleBinaryOperator PLAIN = (x, y) -> x + y;
        static final DoubleBinaryOperator CAPPED = (x, y) -> Math.min(x + y, 1e12);
    }

    enum Refused implements Bases.Sum {
        LOOP {
            @Override
            double of(double x) {
                double half = x;
                while (half > 1) {
                    half /= 2;
                }
                return half;
            }
        },
        RECURSION {
            @Override
            double of(double x) {
                return x > 1 ? of(x / 2) : x;
            }
        },
        RANDOM {
            @Override
            double of(double x) {
                return x * Math.random();
            }
        },
        WRITE {
            @Override
            double of(double x) {
                counter = 1;
                return x;
            }
        },
        STORE {
            @Override
            double of(double x) {
                TABLE[0] = x;
                return x;
            }
        },
        DIVISION {
            @Override
            double of(double x) {
                return 1 / (int) x;
            }
        },
        BYTE {
            @Override
            double of(double x) {
                return (byte) x;
            }
        },
        CATCH {
            @Override
            double of(double x) {
                try {
                    return TABLE[(int) x];
                } catch (IndexOutOfBoundsException outside) {
                    return 0;
                }
            }
        };

        abstract double of(double x);

        @Override
        public double generate(double value, double message, Edge edge) {
            return of(message);
        }
    }

    static Stream<Arguments> causes() {
        return Stream.of(
                Arguments.of(Refused.LOOP, "has a loop"),
                Arguments.of(Refused.RECURSION, "recurses"),
                Arguments.of(Refused.RANDOM, "calls Math.random"),
                Arguments.of(Refused.WRITE, "writes the field counter"),
                Arguments.of(Refused.STORE, "writes to an array"),
                Arguments.of(Refused.DIVISION, "may be zero"),
                Arguments.of(Refused.BYTE, "casts to byte"),
                Arguments.of(Refused.CATCH, "catches"));
    }

    @ParameterizedTest
    @MethodSource("causes")
    void unreadableCodeRunsUnderMeAndIsToldWhere(Refused program, String cause) {
        Traits traits = Planner.traitsOf(program);

        assertThat(traits.policy()).isEqualTo(Policy.ME);
        assertThat(traits.remark()).contains("generate cannot be read", cause).containsPattern("\\.of, line \\d+");
    }
}

package org.layph.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.layph.analysis.internal.proof.Proof;
import org.layph.analysis.internal.proof.Prover;
import org.layph.analysis.samples.Bases;
import org.layph.analysis.samples.Paths;
import org.layph.analysis.samples.Sums;
import org.layph.analysis.samples.Wrapped;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

class PlannerTest {
    @Test
    void aRefutedDeclarationIsAnErrorWithItsCounterExample() {
        assertRefused(new Sums.Squared(), Policy.MF, "C3", "message = ");
        assertRefused(new Sums.Saturating(), Policy.MF, "C3", "message = ");
        assertRefused(new Sums.Average(), Policy.MV, "aggregate(a, b) = a + b fails for a = ");
        assertRefused(new Sums.Rank(0.5), Policy.MP, "min(a, b) fails");
        assertRefused(new Paths.Distance(1), Policy.MF, "a + b fails");
        assertRefused(new Paths.Distance(1), Policy.MV, "a + b fails");
        assertRefused(new Paths.Folded(), Policy.MP, "C3", "weight = ");
        assertRefused(new Paths.Capped(), Policy.MP, "generate(Infinity, edge) >= Infinity fails");
    }

    @Test
    void anAllowedDeclarationIsHonoured() {
        assertThat(declaring(new Sums.Rank(0.5), Policy.MF).canBeLayered()).isTrue();
        for (Policy costlier : List.of(Policy.MV, Policy.ME)) {
            Traits traits = declaring(new Sums.Rank(0.5), costlier);
            assertThat(traits.policy()).isEqualTo(costlier);
            assertThat(traits.canBeLayered()).isFalse();
            assertThat(traits.remark()).contains("declares the policy " + costlier);
        }
    }

    @Test
    void anUndecidedDeclarationIsTrustedButNotLayered() {
        Traits traits = declaring(new Sums.Tunable(), Policy.MF);

        assertThat(traits.policy()).isEqualTo(Policy.MF);
        assertThat(traits.aggregate()).isEqualTo(Aggregate.SUM);
        assertThat(traits.canBeLayered()).isFalse();
        assertThat(traits.reads()).isEqualTo(Traits.Reads.EVERYTHING);
        assertThat(traits.remark()).contains("on trust", "not final");
    }

    @Test
    void aCounterExampleThatRestsOnALookupRefutesNothing() {
        record Gapped(double[] factors) implements Bases.Sum {
            @Override
            public double generate(double value, double message, Edge edge) {
                return message / factors[edge.outDegree() % 2];
            }
        }
        // No entry is zero, but the solver knows only that each lies between -4 and 4.
        VertexProgram program = new Gapped(new double[] {-4, 4});

        assertThat(Planner.traitsOf(program).policy()).isEqualTo(Policy.MV);
        assertThat(declaring(program, Policy.MF).remark()).contains("on trust", "lookup");
    }

    @Test
    void aTimeOutGivesTheGeneralPolicy() {
        Program program = new Sums.Rank(0.5);
        Traits traits =
                Planner.decide(program, AnalysedProgram.of(program, subject -> Prover.prove(subject, Duration.ZERO)));

        assertThat(traits.policy()).isEqualTo(Policy.ME);
        assertThat(traits.remark()).contains("Z3 ran out of time");
    }

    @Test
    void aHardPolynomialEndsInATimeOut() {
        record Steep() implements Bases.Least {
            @Override
            public double generate(double value, double message, Edge edge) {
                double weight = edge.weight();
                double total = edge.outWeight();
                double x = message * (1 + weight * weight) / (1 + total * total) + edge.outDegree() * weight;
                double y = x * x * x * (1 + edge.outDegree() * total * total) + x;
                return Double.isInfinite(message) ? message : y * y * y + y;
            }
        }
        Program program = new Steep();
        AnalysedProgram proved = AnalysedProgram.of(program, subject -> Prover.prove(subject, Duration.ofMillis(600)));

        assertThat(Planner.decide(program, proved).policy()).isEqualTo(Policy.ME);
        assertThat(Planner.decide(program, proved).remark()).contains("Z3 ran out of time");
    }

    @Test
    void aSolverThatIgnoresItsTimeOutIsLeftBehind() {
        CompletableFuture<Proof> stuck = new CompletableFuture<>();
        Proof proof = Watchdog.await(stuck::join, Duration.ofMillis(10));
        stuck.complete(proof);

        assertThat(proof.cheapest()).isEqualTo(Policy.ME);
        assertThat(proof.allows(Policy.MF).detail()).isEqualTo("Z3 ran out of time");
    }

    @Test
    void aSumWhoseNoMessageIsNotZeroIsNotLinear() {
        record Sentinel() implements Bases.Sum {
            @Override
            public double generate(double value, double message, Edge edge) {
                return message / 2;
            }

            @Override
            public double noMessage() {
                return -1;
            }
        }
        assertThat(Planner.traitsOf(new Sentinel()).policy()).isEqualTo(Policy.MV);
    }

    @Test
    void anUpdateThatIsNotTheAggregateNeedsRounds() {
        record Replacing() implements Bases.Sum {
            @Override
            public double update(double value, double message) {
                return message;
            }

            @Override
            public double generate(double value, double message, Edge edge) {
                return message / 2;
            }
        }
        Traits traits = Planner.traitsOf(new Replacing());

        assertThat(traits.policy()).isEqualTo(Policy.MV);
        assertThat(traits.remark()).contains("update(a, b) = a + b fails");
    }

    @Test
    void onlyTheSameGenerateSharesAKey() {
        assertThat(key(new Paths.Distance(1))).isEqualTo(key(new Paths.Distance(2)));
        assertThat(key(new Sums.Rank(0.5))).isEqualTo(key(new Sums.Rank(0.5))).isNotEqualTo(key(new Sums.Rank(0.6)));
        assertThat(key(new Sums.Absorbing(VertexId.of(1))))
                .isEqualTo(key(new Sums.Absorbing(VertexId.of(1))))
                .isNotEqualTo(key(new Sums.Absorbing(VertexId.of(2))));
        Set<VertexId> closed = Set.of(VertexId.of(1));
        assertThat(key(new Paths.Avoiding(closed)))
                .isEqualTo(key(new Paths.Avoiding(closed)))
                .isNotEqualTo(key(new Paths.Avoiding(Set.of(VertexId.of(2)))));
        assertThat(key(Paths.Semiring.shortest(1))).isNotEqualTo(key(Paths.Semiring.shortest(2)));
    }

    @Test
    void tellsWhatGenerateReads() {
        assertThat(Planner.traitsOf(new Paths.Distance(1)).reads()).isEqualTo(new Traits.Reads(true, false, false));
        assertThat(Planner.traitsOf(new Sums.Squared()).reads()).isEqualTo(new Traits.Reads(false, true, false));
        assertThat(Planner.traitsOf(new Sums.Absorbing(VertexId.of(1))).reads())
                .isEqualTo(new Traits.Reads(false, false, true));
    }

    @Test
    void aRoundProgramThatHandsItsEdgeOnMayReadAnything() {
        record Scaled() implements RoundProgram {
            @Override
            public int rounds() {
                return 1;
            }

            @Override
            public double[] initialValue(Vertex vertex, double[] features) {
                return features;
            }

            @Override
            public double[] generate(int round, double[] value, Edge edge) {
                return Arrays.stream(value).map(each -> each * edge.weight()).toArray();
            }

            @Override
            public double[] update(int round, double[] value, double[] aggregate, int count) {
                return aggregate;
            }
        }
        Traits traits = Planner.traitsOf(new Scaled());

        assertThat(traits.policy()).isEqualTo(Policy.MV);
        assertThat(traits.reads()).isEqualTo(Traits.Reads.EVERYTHING);
    }

    @Test
    void sixteenSourcesOnManyThreadsShareOneProof() throws Exception {
        List<Callable<Proof>> queries = LongStream.range(0, 16)
                .<Callable<Proof>>mapToObj(source ->
                        () -> AnalysedProgram.of(new Paths.Distance(source)).proof())
                .toList();
        List<Proof> proofs = inParallel(queries);

        assertThat(proofs).allSatisfy(proof -> assertThat(proof).isSameAs(proofs.get(0)));
    }

    @Test
    void proofsOnManyThreadsDoNotMix() throws Exception {
        List<Program> programs = List.of(new Sums.Rank(0.3), new Paths.Toll(7), new Sums.Affine(), new Paths.Folded());
        List<Callable<Policy>> proofs = IntStream.range(0, 24)
                .<Callable<Policy>>mapToObj(i -> () -> AnalysedProgram.of(
                                programs.get(i % 4), subject -> Prover.prove(subject, AnalysedProgram.BUDGET))
                        .proof()
                        .cheapest())
                .toList();

        assertThat(inParallel(proofs))
                .isEqualTo(IntStream.range(0, 24)
                        .mapToObj(i -> Policy.values()[i % 4])
                        .toList());
    }

    private static <T> List<T> inParallel(List<Callable<T>> tasks) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> future : threads.invokeAll(tasks)) {
                results.add(future.get());
            }
            return results;
        } finally {
            threads.shutdown();
        }
    }

    private static Object key(Program program) {
        return Planner.traitsOf(program).sharingKey();
    }

    private static Traits declaring(VertexProgram program, Policy policy) {
        return Planner.traitsOf(new Wrapped(program, policy));
    }

    private static void assertRefused(VertexProgram program, Policy policy, String... parts) {
        assertThatThrownBy(() -> declaring(program, policy))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("Wrapped declares the policy " + policy)
                .hasMessageContainingAll(parts);
    }
}

package org.layph.core.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.layph.program.Edge;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/**
 * Derives the traits of a program whose declared policy is trusted, by calling its functions on sample numbers. Samples
 * prove nothing, so this is meant for built-in programs, for which a test compares the result with the proof.
 */
public final class Probing {
    private static final double[] MESSAGES = {0.375, 3, 40};
    private static final double[] WEIGHTS = {0.25, 0.75, 1, 2, 64};
    private static final double ROUNDING = 1e-12;
    private static final int SAMPLE_WIDTH = 4096;

    private Probing() {}

    /** The traits of a built-in program under MF or MP. */
    public static Traits ofBuiltIn(VertexProgram program) {
        Aggregate aggregate = aggregateOf(program).orElseThrow();
        double[] weights =
                Arrays.stream(WEIGHTS).filter(program.weights()::contains).toArray();
        Replay replay = Arrays.stream(Replay.values())
                .filter(candidate -> aggregate != Aggregate.SUM || candidate == Replay.TIMES)
                .filter(candidate -> replays(program, candidate, weights))
                .findFirst()
                .orElseThrow();
        SampleEdge sample = new SampleEdge(weights[0], 2, 5);
        double fingerprint = program.generate(MESSAGES[1], MESSAGES[1], sample);
        Traits.Reads reads = sample.reads();
        // An automatic alpha changes generate, so such a query is alone in its family.
        Object sharingKey = Derivations.hasAutomaticAlpha(program)
                ? new Object()
                : List.of(program.getClass(), reads, fingerprint, program.weights());
        return new Traits(
                program.declaredPolicy().orElseThrow(), aggregate, replay, reads, program.weights(), sharingKey, "");
    }

    /** What a built-in round program reads of an edge. Only round 0 is probed, since no later round reads more. */
    public static Traits.Reads readsOf(RoundProgram program) {
        SampleEdge sample = new SampleEdge(1, 2, 5);
        try {
            program.generate(0, new double[SAMPLE_WIDTH], sample);
            return sample.reads();
        } catch (IllegalArgumentException | IndexOutOfBoundsException sampleTooNarrow) {
            return Traits.Reads.EVERYTHING;
        }
    }

    /** Returns the aggregate that the program's aggregate and update both match on samples, if there is one. */
    public static Optional<Aggregate> aggregateOf(VertexProgram program) {
        for (Aggregate candidate : Aggregate.values()) {
            boolean matches = true;
            for (double first : MESSAGES) {
                for (double second : MESSAGES) {
                    double expected =
                            switch (candidate) {
                                case SUM -> first + second;
                                case MIN -> Math.min(first, second);
                                case MAX -> Math.max(first, second);
                            };
                    matches &=
                            program.aggregate(first, second) == expected && program.update(first, second) == expected;
                }
            }
            if (matches) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    private static boolean replays(VertexProgram program, Replay replay, double[] weights) {
        for (double weight : weights) {
            Edge edge = new SampleEdge(weight, 3, 3 * weight);
            double coefficient = program.generate(replay.unit(), replay.unit(), edge);
            for (double message : MESSAGES) {
                double expected = program.generate(message, message, edge);
                if (!(Math.abs(replay.apply(message, coefficient) - expected) <= ROUNDING * Math.abs(expected))) {
                    return false;
                }
            }
        }
        return true;
    }
}

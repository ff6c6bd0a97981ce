package org.layph.cli.internal.verify;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.formats.internal.output.TextOutput;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;

/** The values that {@link Verification} has computed for one program. It does not keep the graph alive. */
public final class ExpectedResult {
    private final Program program;
    private final Policy policy;
    private final double tolerance;
    private final boolean exact;
    private final SortedIds ids;
    private final IntFunction<double[]> values;

    /** What a difference is measured against. Sums can cancel, so only along paths is each value its own measure. */
    private final double scale;

    private record Difference(double error, String worstVertex) {}

    ExpectedResult(
            Program program,
            Policy policy,
            double tolerance,
            boolean exact,
            SortedIds ids,
            IntFunction<double[]> values) {
        this.program = program;
        this.policy = policy;
        this.tolerance = tolerance;
        this.exact = exact;
        this.ids = ids;
        this.values = values;
        DoubleStream finite = IntStream.range(0, ids.size())
                .mapToObj(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs);
        scale = policy == Policy.MF
                ? finite.sum()
                : policy == Policy.MP ? 0 : finite.max().orElse(0);
    }

    /**
     * Returns the error of a result. For a sum it is the total error over the total of the values, as the tolerance
     * is defined; otherwise it is the largest relative difference.
     *
     * @param labels the vertex that a value stands for, if the program's values are labels
     * @throws FailureException if the error is more than is allowed
     */
    public double check(Function<VertexId, double[]> result, Function<Double, Optional<VertexId>> labels) {
        return check(result, labels, vertex -> true);
    }

    double check(
            Function<VertexId, double[]> result,
            Function<Double, Optional<VertexId>> labels,
            Predicate<VertexId> checked) {
        Difference found = compare(result, labels, checked);
        double allowed = policy == Policy.MF ? tolerance * (1 + Verification.MARGIN) + 1e-14 : Verification.ROUNDING;
        if (found.error() > (exact ? 0 : allowed)) {
            throw Verification.failed(
                    program, Verification.describe(found.error(), policy, tolerance) + "; " + found.worstVertex());
        }
        return found.error();
    }

    /** Returns the error of a result without labels, however large it is. */
    public double error(Function<VertexId, double[]> result) {
        return compare(result, value -> Optional.empty(), vertex -> true).error();
    }

    private Difference compare(
            Function<VertexId, double[]> result,
            Function<Double, Optional<VertexId>> labels,
            Predicate<VertexId> checked) {
        double total = 0;
        double largest = 0;
        String worst = "";
        for (int vertex = 0; vertex < ids.size(); vertex++) {
            VertexId id = ids.get(vertex);
            if (!checked.test(id)) {
                continue;
            }
            double[] actual = result.apply(id);
            double[] expected = values.apply(vertex);
            if (actual.length != expected.length) {
                throw Verification.failed(
                        program, "vertex " + id + " has " + actual.length + " components, not " + expected.length);
            }
            for (int component = 0; component < actual.length; component++) {
                double found = actual[component];
                double wanted = expected[component];
                Optional<VertexId> foundLabel = program.valuesAreLabels() ? labels.apply(found) : Optional.empty();
                Optional<VertexId> wantedLabel = program.valuesAreLabels() ? ids.idOf(wanted) : Optional.empty();
                double difference = foundLabel.isPresent() || wantedLabel.isPresent()
                        ? (foundLabel.equals(wantedLabel) ? 0 : 1)
                        : difference(found, wanted);
                total += difference;
                if (difference > largest) {
                    largest = difference;
                    worst = "vertex " + id + " has " + show(foundLabel, found) + ", not " + show(wantedLabel, wanted);
                }
            }
        }
        return new Difference(policy == Policy.MF ? total : largest, worst);
    }

    private double difference(double found, double wanted) {
        if (found == wanted) {
            return 0;
        }
        if (!Double.isFinite(found) || !Double.isFinite(wanted)) {
            return Double.POSITIVE_INFINITY;
        }
        // A product that underflows has lost its relative precision.
        double measure = Math.max(policy == Policy.MP ? Math.abs(wanted) : scale, Double.MIN_NORMAL);
        return Math.abs(found - wanted) / measure;
    }

    private static String show(Optional<VertexId> label, double value) {
        return label.map(VertexId::toString).orElse(TextOutput.format(value));
    }
}

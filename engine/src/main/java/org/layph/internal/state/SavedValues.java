package org.layph.internal.state;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Values;
import org.layph.program.Policy;

/**
 * One query's raw values in a state file. Labels differ from one engine to the next, so a label is saved as its
 * vertex's position.
 */
final class SavedValues {
    /** The allowance for rounding, as a share of the total. The real error stays far lower after any batches. */
    private static final double ROUNDING = 1e-9;

    private final double[] scalars;
    private final double @Nullable [][] vectors;

    private SavedValues(double[] scalars, double @Nullable [][] vectors) {
        this.scalars = scalars;
        this.vectors = vectors;
    }

    static SavedValues read(StateInput input, Positions positions) throws IOException {
        double[] scalars = new double[positions.count()];
        double[][] vectors = input.flag() ? new double[positions.count()][] : null;
        boolean labels = input.flag();
        for (int position = 0; position < positions.count(); position++) {
            int vertex = positions.vertexAt(position);
            if (vectors == null) {
                scalars[vertex] = readValue(input, labels, positions);
            } else {
                vectors[vertex] = new double[input.count(labels ? 1 : Double.BYTES)];
                for (int i = 0; i < vectors[vertex].length; i++) {
                    vectors[vertex][i] = readValue(input, labels, positions);
                }
            }
        }
        return new SavedValues(scalars, vectors);
    }

    private static double readValue(StateInput input, boolean labels, Positions positions) throws IOException {
        int owner = labels ? input.intBelow(positions.count() + 1) : 0;
        double value = owner == 0 ? input.real() : positions.graph().labels().of(positions.vertexAt(owner - 1));
        if (Double.isNaN(value)) {
            throw input.damaged("a value is NaN");
        }
        return value;
    }

    /** Whether a query under this policy can go on from these values. */
    boolean canStart(Policy policy) {
        return vectors == null
                && (policy == Policy.MP
                        || (policy == Policy.MF && Arrays.stream(scalars).allMatch(Double::isFinite)));
    }

    /** The values by vertex index. The array is not a copy. */
    double[] scalars() {
        return scalars;
    }

    /** Whether the saved values and the given values can both lie within the tolerance of one exact result. */
    boolean agreeWith(Values values, double tolerance) {
        double difference = 0;
        double total = 0;
        for (int vertex = 0; vertex < scalars.length; vertex++) {
            double[] saved = vectors == null ? new double[] {scalars[vertex]} : vectors[vertex];
            double[] now = values.vector(vertex);
            if (saved.length != now.length) {
                return false;
            }
            for (int i = 0; i < saved.length; i++) {
                difference += saved[i] == now[i] ? 0 : Math.abs(saved[i] - now[i]);
                total += Double.isFinite(saved[i]) ? Math.abs(saved[i]) : 0;
            }
        }
        return difference <= (ROUNDING + 2 * tolerance / (1 - tolerance)) * total;
    }
}

package org.layph.program;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;

/** Community detection as the LDBC Graphalytics benchmark defines it: the commonest label around, the least on a tie. */
record LabelPropagation(int rounds) implements RoundProgram, BuiltIn {
    LabelPropagation {
        if (rounds < 0) {
            throw new IllegalArgumentException("the number of rounds must be at least 0, not " + rounds);
        }
    }

    @Override
    public double[] initialValue(Vertex vertex, double[] features) {
        return new double[] {vertex.label()};
    }

    @Override
    public double[] aggregateAll(int round, List<double[]> messages) {
        double[] labels = new double[messages.size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = messages.get(i)[0];
        }
        Arrays.sort(labels);
        double commonest = labels[0];
        int longestRun = 1;
        for (int i = 1; i < labels.length; i++) {
            if (i >= longestRun && labels[i] == labels[i - longestRun]) {
                commonest = labels[i];
                longestRun++;
            }
        }
        return new double[] {commonest};
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        return count == 0 ? value : aggregate;
    }

    @Override
    public boolean ignoresDirection() {
        return true;
    }

    @Override
    public boolean valuesAreLabels() {
        return true;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.ME);
    }

    @Override
    public String name() {
        return "cdlp";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("cdlp", null, (double) rounds);
    }
}

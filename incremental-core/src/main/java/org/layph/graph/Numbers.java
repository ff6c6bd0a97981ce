package org.layph.graph;

/** The numbers that a graph accepts. */
final class Numbers {
    private Numbers() {}

    /** Adding zero turns -0.0 into 0.0, so that equal weights have equal bits. */
    static double weight(double weight) {
        if (!Double.isFinite(weight)) {
            throw new IllegalArgumentException("a weight must be a finite number, not " + weight);
        }
        return weight + 0.0;
    }

    static double[] features(double[] features) {
        double[] copy = features.clone();
        for (double feature : copy) {
            if (!Double.isFinite(feature)) {
                throw new IllegalArgumentException("a feature must be a finite number, not " + feature);
            }
        }
        return copy;
    }
}

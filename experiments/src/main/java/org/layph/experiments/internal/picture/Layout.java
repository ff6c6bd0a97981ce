package org.layph.experiments.internal.picture;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Places discs so that linked discs lie near each other and none overlap. The forces are Fruchterman and Reingold's,
 * plus a pull to the middle that keeps unlinked discs in view. JGraphT's layout has neither that pull nor disc sizes.
 */
final class Layout {
    static final int WIDTH = 1100;
    static final int HEIGHT = 700;
    private static final int STEPS = 300;
    private static final int SEPARATING_STEPS = 60;
    private static final double GAP = 5;

    record Link(int one, int other) {}

    private final double[] radii;
    private final double[][] at;

    Layout(double[] radii, List<Link> links) {
        this.radii = radii;
        SplittableRandom random = new SplittableRandom(1);
        at = new double[][] {
            random.doubles(radii.length, -10, 10).toArray(),
            random.doubles(radii.length, -10, 10).toArray()
        };
        for (int step = 0; step < STEPS; step++) {
            relax(links, 3.0 * (STEPS - step) / STEPS);
        }
        stretch(at[0], WIDTH);
        stretch(at[1], HEIGHT);
        for (int step = 0; step < SEPARATING_STEPS; step++) {
            separate();
        }
    }

    double x(int node) {
        return at[0][node];
    }

    double y(int node) {
        return at[1][node];
    }

    private double distance(int one, int other) {
        double across = x(one) - x(other);
        double down = y(one) - y(other);
        return Math.max(1e-3, Math.sqrt(across * across + down * down));
    }

    private void relax(List<Link> links, double longestMove) {
        double[][] force = new double[2][radii.length];
        for (int one = 0; one < radii.length; one++) {
            for (int other = 0; other < one; other++) {
                double distance = distance(one, other);
                push(force, one, other, 1 / (distance * distance));
            }
        }
        links.forEach(link -> push(force, link.one(), link.other(), -0.3 * distance(link.one(), link.other())));
        for (int node = 0; node < radii.length; node++) {
            double across = force[0][node] - 0.5 * x(node);
            double down = force[1][node] - 0.5 * y(node);
            double scale = Math.min(1, longestMove / Math.hypot(across, down));
            at[0][node] += scale * across;
            at[1][node] += scale * down;
        }
    }

    /**
     * Adds a multiple of the offset between two nodes to the first sum, and subtracts it from the second.
     */
    private void push(double[][] sums, int one, int other, double factor) {
        for (int axis = 0; axis < 2; axis++) {
            double amount = factor * (at[axis][one] - at[axis][other]);
            sums[axis][one] += amount;
            sums[axis][other] -= amount;
        }
    }

    private void stretch(double[] coordinates, int length) {
        double least = Arrays.stream(coordinates).min().orElseThrow();
        double span = Arrays.stream(coordinates).max().orElseThrow() - least;
        double margin = Arrays.stream(radii).max().orElseThrow() + GAP;
        Arrays.setAll(
                coordinates,
                node -> span == 0 ? length / 2.0 : margin + (length - 2 * margin) * (coordinates[node] - least) / span);
    }

    private void separate() {
        for (int one = 0; one < radii.length; one++) {
            for (int other = 0; other < one; other++) {
                double overlap = radii[one] + radii[other] + GAP - distance(one, other);
                if (overlap > 0) {
                    push(at, one, other, overlap / distance(one, other) / 2);
                }
            }
        }
        Arrays.setAll(at[0], node -> Math.max(radii[node] + GAP, Math.min(WIDTH - radii[node] - GAP, x(node))));
        Arrays.setAll(at[1], node -> Math.max(radii[node] + GAP, Math.min(HEIGHT - radii[node] - GAP, y(node))));
    }
}

package org.layph.core.internal.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The shapes of the weight matrices in one layer of each neural program. */
public enum Architecture {
    GCN("gcn", List.of(Shape.INPUT)),
    COMM_NET("commnet", List.of(Shape.INPUT, Shape.INPUT)),
    GRAPH_SAGE("graphsage", List.of(Shape.INPUT, Shape.INPUT, Shape.INNER)),
    GIN("gin", List.of(Shape.INPUT, Shape.INNER));

    /** Whether a matrix is applied to the layer's input, or to the product with the matrix before it. */
    private enum Shape {
        INPUT,
        INNER
    }

    private static final int MOST_SEEDED_ENTRIES = 1 << 28;

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Shape> shapes;

    Architecture(String title, List<Shape> shapes) {
        this.title = title;
        this.shapes = shapes;
    }

    /** Returns random weight matrices, drawn from the seed, for layers that lead from each width to the next. */
    public List<Matrix> seeded(long seed, int... widths) {
        if (widths.length < 2 || Arrays.stream(widths).anyMatch(width -> width < 1)) {
            throw new IllegalArgumentException(title + " needs the number of features and the width of each layer,"
                    + " all at least 1, not " + Arrays.toString(widths));
        }
        Random random = new Random(seed);
        List<Matrix> matrices = new ArrayList<>();
        for (int layer = 1; layer < widths.length; layer++) {
            for (Shape shape : shapes) {
                int rows = widths[shape == Shape.INPUT ? layer - 1 : layer];
                if ((long) rows * widths[layer] > MOST_SEEDED_ENTRIES) {
                    throw new IllegalArgumentException(
                            "a weight matrix of " + rows + " x " + widths[layer] + " is too large");
                }
                matrices.add(Matrix.random(rows, widths[layer], random));
            }
        }
        return matrices;
    }

    /** Checks that the matrices form whole layers with matching dimensions, and returns an unmodifiable copy. */
    public List<Matrix> checked(List<Matrix> matrices) {
        int perLayer = shapes.size();
        if (matrices.isEmpty() || matrices.size() % perLayer != 0) {
            throw new IllegalArgumentException(title + " needs at least one layer, and " + perLayer
                    + (perLayer == 1 ? " weight matrix" : " weight matrices") + " for each, but got "
                    + matrices.size());
        }
        int input = matrices.get(0).rows();
        for (int first = 0; first < matrices.size(); first += perLayer) {
            int output = matrices.get(first + perLayer - 1).columns();
            for (int i = 0; i < perLayer; i++) {
                Matrix matrix = matrices.get(first + i);
                boolean feedsNext = i + 1 < perLayer && shapes.get(i + 1) == Shape.INNER;
                int rows = shapes.get(i) == Shape.INPUT
                        ? input
                        : matrices.get(first + i - 1).columns();
                int columns = feedsNext ? matrix.columns() : output;
                if (matrix.rows() != rows || matrix.columns() != columns) {
                    throw new IllegalArgumentException("weight matrix " + (first + i + 1) + " of " + title + " must be "
                            + rows + " x " + columns + ", not " + matrix);
                }
            }
            input = output;
        }
        return List.copyOf(matrices);
    }
}

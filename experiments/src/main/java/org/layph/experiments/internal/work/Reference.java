package org.layph.experiments.internal.work;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;

/** A result computed from scratch, with no layers and no history, against which measured runs are checked. */
public final class Reference {
    /** The engine's default tolerance, which all measurements use unless they say otherwise. */
    public static final double TOLERANCE = 1e-6;

    /** The share of the tolerance that the reference's own error may take. */
    private static final double MARGIN = 0.02;

    /** The relative difference that reordering floating-point operations may cause. */
    public static final double ROUNDING = 1e-9;

    private final String name;

    /** Ids are looked up on demand, since an object for each id would take more memory than the values. */
    private final VertexTable ids;

    private final int[] vertices;
    private final double[] values;
    private final boolean alongPaths;
    private final double allowed;

    /** Computes the reference result. It takes ownership of the graph. */
    public Reference(Graph graph, Program program, double tolerance) {
        Layph.Builder options = Layph.builder(graph).mode(Mode.RESTART).tolerance(tolerance * MARGIN);
        try (Layph scratch = options.build()) {
            Query query = scratch.query(program);
            name = program.name();
            ids = GraphStore.of(graph).table();
            vertices = GraphStore.of(graph).sortedVertices();
            values = flatten(query::vector);
            alongPaths = query.policy() == Policy.MP;
            allowed = query.policy() == Policy.MF ? tolerance * (1 + MARGIN) : ROUNDING;
        }
    }

    /** Returns a reference for a copy of the engine's current graph. */
    public static Reference of(Layph engine, Program program, double tolerance) {
        return new Reference(engine.graph().copy(), program, tolerance);
    }

    /**
     * Returns a result's error. Under MP that is the largest relative difference. Otherwise it is the sum of the
     * absolute errors divided by the sum of the absolute values, as in the definition of the tolerance.
     */
    public double error(Function<VertexId, double[]> result) {
        double[] found = flatten(result);
        if (found.length != values.length) {
            return Double.POSITIVE_INFINITY;
        }
        if (alongPaths) {
            return largestDifference(found, values);
        }
        double error = IntStream.range(0, values.length)
                .mapToDouble(index -> Math.abs(found[index] - values[index]))
                .sum();
        return error == 0 ? 0 : error / Arrays.stream(values).map(Math::abs).sum();
    }

    /** Returns the largest relative difference, or NaN, which fails every check, if an expected infinity is missed. */
    public static double largestDifference(double[] found, double[] expected) {
        double largest = 0;
        for (int index = 0; index < expected.length; index++) {
            if (found[index] != expected[index]) {
                largest = Math.max(largest, Math.abs((found[index] - expected[index]) / expected[index]));
            }
        }
        return largest;
    }

    /**
     * Returns the {@link #error}.
     *
     * @throws WrongResultException if the error exceeds what the engine promises
     */
    public double check(String side, Function<VertexId, double[]> result) {
        return require(name + " (" + side + ")", error(result), allowed);
    }

    /** Returns the error if it is allowed, and otherwise throws a {@link WrongResultException}. */
    public static double require(String run, double error, double allowed) {
        if (!(error <= allowed)) {
            throw new WrongResultException(String.format(
                    Locale.ROOT, "%s differs from a run from scratch: error %.3g, allowed %.3g", run, error, allowed));
        }
        return error;
    }

    private double[] flatten(Function<VertexId, double[]> result) {
        DoubleArrayList all = new DoubleArrayList(vertices.length);
        for (int vertex : vertices) {
            all.addElements(all.size(), result.apply(ids.id(vertex)));
        }
        all.trim();
        return all.elements();
    }

    /**
     * Compares every value in every snapshot, returns the largest difference, and throws if it is more than rounding.
     */
    public static double requireSame(String name, SnapshotResult result, SnapshotResult expected) {
        double error = result.vertices().equals(expected.vertices()) ? 0 : Double.POSITIVE_INFINITY;
        for (VertexId vertex : expected.vertices()) {
            error = Math.max(error, largestDifference(result.history(vertex), expected.history(vertex)));
        }
        return require(name, error, ROUNDING);
    }
}

package org.layph.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;

/**
 * An upper bound on the largest eigenvalue of a graph's adjacency matrix A, with weights ignored. For any positive
 * vector x, no eigenvalue exceeds the largest ratio of Ax to x (Collatz and Wielandt). Power iteration on I + A / s keeps x positive, and never raises that ratio. The shift s is about half the eigenvalue, which damps its negative: a star or a bipartite graph has both.
 */
final class EigenvalueBound {
    /** The passes over the graph. The vector is not normalized, since each at most triples its length. */
    static final int ROUNDS = 30;

    private double[] vector;
    private double value;

    /** The view must have one list for each vertex, as that of a program which heeds direction has. */
    EigenvalueBound(GraphView view) {
        Adjacency in = view.backward()[0];
        double[] next = new double[view.limit()];
        Arrays.fill(next, 1);
        vector = new double[next.length];
        for (int round = 0; round < ROUNDS; round++) {
            double[] spare = vector;
            vector = next;
            next = spare;
            value = multiply(in, vector, next);
        }
    }

    /** Writes (I + A / s) x, and returns the largest ratio of Ax to x. */
    private static double multiply(Adjacency in, double[] vector, double[] product) {
        double largest = 0;
        double squares = 0;
        double productSquares = 0;
        for (int vertex = 0; vertex < vector.length; vertex++) {
            product[vertex] = incoming(in, vector, vertex);
            largest = Math.max(largest, product[vertex] / vector[vertex]);
            squares += vector[vertex] * vector[vertex];
            productSquares += product[vertex] * product[vertex];
        }
        double shift = Math.max(1, Math.sqrt(productSquares / squares) / 2);
        for (int vertex = 0; vertex < vector.length; vertex++) {
            product[vertex] = vector[vertex] + product[vertex] / shift;
        }
        return largest;
    }

    /** One component of Ax. */
    static double incoming(Adjacency in, double[] vector, int vertex) {
        int[] senders = in.neighbours(vertex);
        int start = in.start(vertex);
        int end = start + in.size(vertex);
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += vector[senders[i]];
        }
        return sum;
    }

    double value() {
        return value;
    }

    /** The vector that proves the bound. The array is not a copy. */
    double[] vector() {
        return vector;
    }

    /** Returns an alpha of two digits whose product with the bound, or with 1, is at most this share. */
    BigDecimal alpha(double share) {
        return BigDecimal.valueOf(share / Math.max(1, value))
                .round(new MathContext(2, RoundingMode.DOWN))
                .stripTrailingZeros();
    }
}

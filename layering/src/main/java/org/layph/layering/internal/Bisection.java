package org.layph.layering.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a piece in two by a small separator, as the Inertial Flow method does: the vertices are put in a line, and
 * a flow runs between its two ends. There are no coordinates here, so a vertex's place in line is its hops from one remote vertex less those from another.
 */
final class Bisection {
    static final byte FIRST = 0;
    static final byte SECOND = 1;
    static final byte SEPARATOR = 2;

    /** The shares of the line that each end takes in turn. */
    private static final double[] END_SHARES = {0.1, 0.2, 0.3, 0.4};

    private static final int REMOTE_VERTICES = 4;
    private static final int LARGEST_SEPARATOR = 400;

    private final Piece piece;
    private byte @Nullable [] best;

    /** The size of the best separator over that of its smaller side. A separator larger than a side is no use. */
    private double bestRatio = 1;

    private Bisection(Piece piece) {
        this.piece = piece;
    }

    /** Returns each vertex's side, or null if the piece has no small separator. */
    static byte @Nullable [] of(Piece piece) {
        Bisection bisection = new Bisection(piece);
        int[] queue = new int[piece.size()];
        int[] hops = new int[piece.size()];
        if (piece.countHops(0, hops, queue) < piece.size()) {
            return byComponents(piece);
        }
        List<int[]> remote = new ArrayList<>();
        int[] nearest = hops;
        for (int count = 0; count < REMOTE_VERTICES; count++) {
            int[] next = new int[piece.size()];
            piece.countHops(farthest(nearest), next, queue);
            remote.forEach(earlier -> bisection.tryLine(earlier, next));
            remote.add(next);
            int[] known = count == 0 ? next : nearest;
            nearest = IntStream.range(0, next.length)
                    .map(vertex -> Math.min(known[vertex], next[vertex]))
                    .toArray();
        }
        return bisection.best;
    }

    /** Deals the components out to two sides of about equal size. */
    private static byte[] byComponents(Piece piece) {
        byte[] sides = new byte[piece.size()];
        int[] hops = new int[piece.size()];
        int[] queue = new int[piece.size()];
        int[] sizes = new int[2];
        for (int vertex = 0; vertex < sides.length; vertex++) {
            byte side = sizes[FIRST] <= sizes[SECOND] ? FIRST : SECOND;
            int reached = hops[vertex] == 0 ? piece.countHops(vertex, hops, queue) : 0;
            for (int i = 0; i < reached; i++) {
                sides[queue[i]] = side;
            }
            sizes[side] += reached;
        }
        return sides;
    }

    private static int farthest(int[] hops) {
        int farthest = 0;
        for (int vertex = 1; vertex < hops.length; vertex++) {
            farthest = hops[vertex] > hops[farthest] ? vertex : farthest;
        }
        return farthest;
    }

    private void tryLine(int[] fromOne, int[] fromOther) {
        int size = piece.size();
        long[] line = new long[size];
        Arrays.setAll(line, vertex -> (long) (fromOne[vertex] - fromOther[vertex]) << 32 | vertex);
        Arrays.sort(line);
        VertexFlow flow = new VertexFlow(piece);
        int taken = 0;
        for (double share : END_SHARES) {
            for (; taken < share * size; taken++) {
                flow.addTerminals((int) line[taken], (int) line[size - 1 - taken]);
            }
            // Longer ends never have a smaller separator, and no side can be more than half.
            int limit = (int) Math.min(LARGEST_SEPARATOR, bestRatio * size / 2);
            int separator = flow.maximize(limit);
            if (separator > limit) {
                return;
            }
            offer(flow.sides(), separator);
        }
    }

    private void offer(byte[] sides, int separator) {
        int first = 0;
        for (byte side : sides) {
            first += side == FIRST ? 1 : 0;
        }
        double ratio = (double) separator / Math.min(first, sides.length - separator - first);
        if (ratio < bestRatio) {
            bestRatio = ratio;
            best = sides;
        }
    }
}

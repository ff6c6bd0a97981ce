package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;

/** Some vertices of a graph with the edges between them, undirected, without parallel edges, and numbered from zero. */
final class Piece {
    /** The graph's vertex that each number stands for. */
    final int[] vertices;

    /** The neighbours of number i are from {@code starts[i]} up to {@code starts[i + 1]}. */
    final int[] starts;

    final int[] neighbours;

    private Piece(int[] vertices, int[] starts, int[] neighbours) {
        this.vertices = vertices;
        this.starts = starts;
        this.neighbours = neighbours;
    }

    static Piece of(GraphView undirected, int[] region) {
        int[] numbers = new int[undirected.limit()];
        Arrays.fill(numbers, -1);
        for (int number = 0; number < region.length; number++) {
            numbers[region[number]] = number;
        }
        int[] starts = new int[region.length + 1];
        int[] lastListedBy = new int[region.length];
        IntArrayList neighbours = new IntArrayList();
        for (int number = 0; number < region.length; number++) {
            for (Adjacency lists : undirected.forward()) {
                list(lists, region[number], numbers, lastListedBy, neighbours);
            }
            starts[number + 1] = neighbours.size();
        }
        return new Piece(region, starts, neighbours.elements());
    }

    private static void list(Adjacency lists, int vertex, int[] numbers, int[] lastListedBy, IntArrayList neighbours) {
        int[] all = lists.neighbours(vertex);
        int end = lists.start(vertex) + lists.size(vertex);
        for (int i = lists.start(vertex); i < end; i++) {
            int other = numbers[all[i]];
            if (other >= 0 && lastListedBy[other] != vertex + 1) {
                lastListedBy[other] = vertex + 1;
                neighbours.add(other);
            }
        }
    }

    int size() {
        return vertices.length;
    }

    /** The piece of the numbers that have this side. */
    Piece side(byte[] sides, byte side) {
        int[] numbers = new int[size()];
        IntArrayList kept = new IntArrayList();
        int ends = 0;
        for (int number = 0; number < size(); number++) {
            numbers[number] = sides[number] == side ? kept.size() : -1;
            if (sides[number] == side) {
                kept.add(vertices[number]);
                ends += starts[number + 1] - starts[number];
            }
        }
        Piece part = new Piece(kept.toIntArray(), new int[kept.size() + 1], new int[ends]);
        for (int number = 0; number < size(); number++) {
            if (numbers[number] >= 0) {
                copyList(number, numbers, part);
            }
        }
        return part;
    }

    private void copyList(int number, int[] numbers, Piece part) {
        int end = part.starts[numbers[number]];
        for (int i = starts[number]; i < starts[number + 1]; i++) {
            if (numbers[neighbours[i]] >= 0) {
                part.neighbours[end++] = numbers[neighbours[i]];
            }
        }
        part.starts[numbers[number] + 1] = end;
    }

    /**
     * Searches breadth first through the numbers whose entry is still zero, and sets each to one more than its hops from the start.
     * Returns how many it reached, which it leaves in the queue.
     */
    int countHops(int start, int[] hops, int[] queue) {
        hops[start] = 1;
        queue[0] = start;
        int reached = 1;
        for (int head = 0; head < reached && reached < size(); head++) {
            reached = visit(queue[head], hops, queue, reached);
        }
        return reached;
    }

    private int visit(int number, int[] hops, int[] queue, int reached) {
        int tail = reached;
        for (int i = starts[number]; i < starts[number + 1]; i++) {
            if (hops[neighbours[i]] == 0) {
                hops[neighbours[i]] = hops[number] + 1;
                queue[tail++] = neighbours[i];
            }
        }
        return tail;
    }
}

package org.layph;

/** Graphs with plain communities. */
final class Towns {
    private Towns() {}

    /** Towns in a ring, each a ring of its own with chords, and one edge from each to the next. Vertices count from 0. */
    static PlainGraph ring(int towns, int size) {
        PlainGraph graph = new PlainGraph(true);
        for (long first = 0; first < (long) towns * size; first += size) {
            for (int i = 0; i < size; i++) {
                graph.add(first + i, first + (i + 1) % size, 1 + i % 3);
                graph.add(first + i, first + (i * i + 3) % size, 2 + i % 2);
            }
            graph.add(first + size / 2, (first + size) % ((long) towns * size), 1);
        }
        return graph;
    }
}

package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.spark.internal.transport.IdList;

/**
 * Asks which of a batch's vertices a part has, and which edges it has between them.
 *
 * @param pairs the pairs of vertices to look up, each as two indexes into the ids, the lesser in the high 32 bits
 */
@SuppressWarnings("ArrayRecordComponent")
public record Locate(IdList ids, long[] pairs) implements Request<Locate.Found> {
    /**
     * The answer, in which a vertex is identified by its index among the ids.
     *
     * @param hosts which of the vertices are hosts in the part
     * @param degrees the number of edges that each of the vertices has in the part
     */
    public record Found(int[] vertices, BitSet hosts, int[] degrees, Links edges) implements Serializable {}

    @Override
    public Found answer(Part part) {
        GraphStore graph = part.graph;
        int[] indexes = IntStream.range(0, ids.size())
                .map(position -> graph.indexOf(ids.get(position)))
                .toArray();
        int[] held = IntStream.range(0, indexes.length)
                .filter(position -> indexes[position] != VertexTable.ABSENT)
                .toArray();
        BitSet hosts = new BitSet();
        Arrays.stream(held)
                .filter(position -> part.layers.isHost(indexes[position]))
                .forEach(hosts::set);
        Links edges = new Links();
        for (long pair : pairs) {
            int first = (int) (pair >> 32);
            int second = (int) pair;
            addEdges(graph.out(), indexes, first, second, edges);
            if (graph.isDirected() && first != second) {
                addEdges(graph.out(), indexes, second, first, edges);
            }
        }
        int[] degrees = Arrays.stream(held)
                .map(position -> graph.view(true).outDegree(indexes[position]))
                .toArray();
        return new Found(held, hosts, degrees, edges);
    }

    private static void addEdges(Adjacency out, int[] indexes, int from, int to, Links edges) {
        int source = indexes[from];
        int target = indexes[to];
        if (source != VertexTable.ABSENT && target != VertexTable.ABSENT) {
            for (int i = out.lowerBound(source, target);
                    i < out.size(source) && out.neighbour(source, i) == target;
                    i++) {
                edges.add(from, to, out.weight(source, i));
            }
        }
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}

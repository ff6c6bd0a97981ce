package org.layph.formats.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** The edges of a timestamped table, in time order. */
public final class TimedEdges {
    private final VertexTable vertices = new VertexTable(0);
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final DoubleArrayList times = new DoubleArrayList();
    private final LongArrayList lineNumbers = new LongArrayList();
    private final int[] order;
    private final String name;
    private final boolean undirected;
    private final boolean simple;

    private TimedEdges(Lines lines) {
        EdgeTable table = new EdgeTable(lines, true, vertices::intern);
        while (table.next()) {
            sources.add(vertices.intern(table.source()));
            targets.add(vertices.intern(table.target()));
            weights.add(table.weight());
            times.add(table.time() + 0.0);
            lineNumbers.add(lines.number());
        }
        order = IntStream.range(0, times.size()).toArray();
        IntArrays.mergeSort(order, (first, second) -> Double.compare(times.getDouble(first), times.getDouble(second)));
        name = lines.input().name();
        undirected = table.isUndirected() || lines.settings().undirected();
        simple = lines.settings().simple();
    }

    public static TimedEdges read(Input input, ReadSettings settings) {
        try (input) {
            input.reportTo(settings.monitor());
            TimedEdges edges = new TimedEdges(new Lines(input.unpack(Input.Content.GRAPH), settings));
            input.reportEnd();
            return edges;
        } catch (OutOfMemoryError exhausted) {
            throw HeapBudget.exhausted(input.name(), input.shareRead());
        }
    }

    public int size() {
        return order.length;
    }

    public double time(int edge) {
        return times.getDouble(order[edge]);
    }

    public Graph emptyGraph() {
        return new GraphDraft().build(!undirected, simple, Adjacency.PAGE_SIZE);
    }

    String name() {
        return name;
    }

    boolean isSimple() {
        return simple;
    }

    VertexId source(int edge) {
        return vertices.id(sources.getInt(order[edge]));
    }

    VertexId target(int edge) {
        return vertices.id(targets.getInt(order[edge]));
    }

    double weight(int edge) {
        return weights.getDouble(order[edge]);
    }

    long line(int edge) {
        return lineNumbers.getLong(order[edge]);
    }

    /** Equal for parallel edges. */
    long pair(int edge) {
        int source = sources.getInt(order[edge]);
        int target = targets.getInt(order[edge]);
        return undirected && source > target ? (long) target << 32 | source : (long) source << 32 | target;
    }
}

package org.layph.formats.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.LookAlikes;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.table.EdgeDirection;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.table.TimeColumn;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

/** The edges of a timestamped table, in time order. */
public final class TimedEdges {
    private final VertexTable vertices = new VertexTable(0);
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList rows = new IntArrayList();
    private final TimeColumn.Settled times;
    private final Monitor monitor;
    private final LongArrayList lineNumbers = new LongArrayList();
    private final int[] order;
    private final String name;
    private final boolean undirected;
    private final boolean simple;
    private boolean toldOfSeconds;

    private TimedEdges(Lines lines, Monitor monitor) {
        this.monitor = monitor;
        EdgeTable table = new EdgeTable(lines, true, vertices::intern);
        IntArrayList bothWays = new IntArrayList();
        boolean sawDirected = false;
        while (table.next()) {
            if (table.direction() == EdgeDirection.UNDIRECTED) {
                bothWays.add(rows.size());
            }
            sawDirected |= table.direction() == EdgeDirection.DIRECTED;
            add(
                    vertices.intern(table.source()),
                    vertices.intern(table.target()),
                    table.weight(),
                    table.times().size() - 1,
                    lines.lineInFile());
        }
        undirected = table.isUndirected() || lines.settings().undirected() || (!bothWays.isEmpty() && !sawDirected);
        for (int edge : undirected ? IntList.of() : bothWays) {
            lines.notice("mixed", 0, EdgeDirection.MIXED_NOTICE);
            if (sources.getInt(edge) != targets.getInt(edge)) {
                add(
                        targets.getInt(edge),
                        sources.getInt(edge),
                        weights.getDouble(edge),
                        rows.getInt(edge),
                        lineNumbers.getLong(edge));
            }
        }
        times = table.times().settle();
        lines.facts().setTimeUnit(times.unit());
        if (times.unit() != null
                && times.unit() != ChronoUnit.SECONDS
                && lines.settings().rules().timeUnit() == null) {
            lines.facts().noteChoice();
        }
        new LookAlikes(vertices).notice().ifPresent(notice -> lines.notice("alike", 0, notice));
        if (rows.isEmpty()) {
            lines.notice("empty", 0, "the file has no edges");
        }
        double[] byRow = times.times();
        order = IntStream.range(0, rows.size()).toArray();
        IntArrays.mergeSort(
                order, (first, second) -> Double.compare(byRow[rows.getInt(first)], byRow[rows.getInt(second)]));
        name = lines.input().name();
        simple = lines.settings().simple();
    }

    private void add(int source, int target, double weight, int row, long line) {
        sources.add(source);
        targets.add(target);
        weights.add(weight);
        rows.add(row);
        lineNumbers.add(line);
    }

    public Optional<ChronoUnit> unit() {
        return Optional.ofNullable(times.unit());
    }

    /** Returns a duration in the unit of the times. Numbers that show no unit are taken for seconds, if that can be meant. */
    public double inUnits(Duration span) {
        double seconds = (double) span.getSeconds() + span.getNano() / 1e9;
        if (unit().isEmpty() && size() > 0) {
            if (seconds > time(size() - 1) - time(0)) {
                throw new InputFault(
                        name,
                        0,
                        "the times do not show their unit, and as seconds they all lie within one span; say what they count with --time-unit");
            }
            if (!toldOfSeconds) {
                monitor.notice(name
                        + ": the times do not show their unit, and were taken for seconds; --time-unit gives another");
            }
            toldOfSeconds = true;
        }
        Duration unit = unit().orElse(ChronoUnit.SECONDS).getDuration();
        return unit.getSeconds() > 0 ? seconds / (double) unit.getSeconds() : seconds * (1e9 / unit.getNano());
    }

    public static TimedEdges read(Input input, ReadSettings settings) {
        try (input) {
            input.reportTo(settings.monitor());
            ReadSettings collecting = settings.withMonitor(input.facts().collecting(settings.monitor()));
            Lines lines = Tables.open(input.unpack(Input.Content.GRAPH), collecting, Input.Content.GRAPH);
            if (Tables.isJson(lines) || lines.head(100).strip().startsWith("<?xml")) {
                throw lines.error(0, "only a table with one edge a row can be replayed");
            }
            TimedEdges edges = new TimedEdges(lines, settings.monitor());
            input.reportEnd();
            input.facts().report(input.name(), !edges.undirected, settings.monitor());
            return edges;
        } catch (OutOfMemoryError exhausted) {
            throw HeapBudget.exhausted(input.name(), input.shareRead());
        }
    }

    public int size() {
        return order.length;
    }

    public double time(int edge) {
        return times.times()[rows.getInt(order[edge])];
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

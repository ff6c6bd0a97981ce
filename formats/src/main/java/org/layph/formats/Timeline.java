package org.layph.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.layph.formats.internal.TimeReplay;
import org.layph.formats.internal.TimedEdges;
import org.layph.formats.internal.text.Input;
import org.layph.graph.Graph;

/**
 * The edges of a timestamped edge list in time order, to be replayed as updates. Edges of equal time keep the order of
 * the file.
 *
 * <p>Spans of time that are plain numbers are in the unit of the time column, and in seconds if it holds dates. Each method that sets an option
 * returns a new timeline, which shares the edges.
 */
public final class Timeline {
    private final TimedEdges edges;
    private final double window;

    private Timeline(TimedEdges edges, double window) {
        this.edges = edges;
        this.window = window;
    }

    /**
     * Reads the whole file, which need not be sorted.
     *
     * @throws BadInputException if it is malformed or has no time column
     */
    public static Timeline read(Path file, ReadOptions options) {
        return new Timeline(
                Faults.restated(() -> TimedEdges.read(Input.open(file), options.settings())), Double.POSITIVE_INFINITY);
    }

    /** Reads a whole stream, which stays open, and which messages call by this name. */
    public static Timeline read(InputStream stream, String name, ReadOptions options) {
        return new Timeline(
                Faults.restated(() -> TimedEdges.read(Input.of(stream, name), options.settings())),
                Double.POSITIVE_INFINITY);
    }

    /**
     * Returns a timeline in which an edge of time t is removed at time t + span. Its ends stay.
     *
     * @throws IllegalArgumentException unless the span is positive
     */
    public Timeline window(double span) {
        return new Timeline(edges, positive(span));
    }

    /**
     * As {@link #window(double)}, whatever the times count.
     *
     * @throws BadInputException if the times do not show their unit, and seconds cannot be meant
     */
    public Timeline window(Duration span) {
        return window(Faults.restated(() -> edges.inUnits(span)));
    }

    /** Returns what the times count, which is seconds for dates; nothing if neither they nor the options show it. */
    public Optional<ChronoUnit> unit() {
        return edges.unit();
    }

    /** Returns the number of edges. */
    public int size() {
        return edges.size();
    }

    /** Returns the earliest time, or NaN if there are no edges. Dates count as seconds since 1970. */
    public double start() {
        return size() == 0 ? Double.NaN : edges.time(0);
    }

    /** Returns the latest time, or NaN if there are no edges. */
    public double end() {
        return size() == 0 ? Double.NaN : edges.time(size() - 1);
    }

    /** Returns a new graph without vertices, directed or not as the file and the options say, to apply the batches to. */
    public Graph emptyGraph() {
        return edges.emptyGraph();
    }

    /** Returns batches of this many arriving edges each, together with the removals that fall due among them. */
    public BatchSource byCount(int edgesPerBatch) {
        return PublicBatches.of(() -> TimeReplay.byCount(edges, window, UpdateFiles.requirePositive(edgesPerBatch)));
    }

    /**
     * Returns one batch for each interval from {@link #start()} to {@link #end()}, empty if nothing happens in it. After
     * batch k, counted from 1, the graph has the edges with {@code T - window <= time < T}, where T is {@code start() + k *
     * interval}.
     *
     * @throws IllegalArgumentException unless the interval is positive and gives fewer than 2^31 batches
     */
    public BatchSource byInterval(double interval) {
        if ((end() - start()) / positive(interval) >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException("an interval of " + interval + " gives too many batches");
        }
        return PublicBatches.of(() -> TimeReplay.byInterval(edges, window, Math.min(interval, Double.MAX_VALUE)));
    }

    /** As {@link #byInterval(double)}, whatever the times count; see {@link #window(Duration)}. */
    public BatchSource byInterval(Duration interval) {
        return byInterval(Faults.restated(() -> edges.inUnits(interval)));
    }

    private static double positive(double span) {
        if (!(span > 0)) {
            throw new IllegalArgumentException("a span of time must be positive, not " + span);
        }
        return span;
    }
}

package org.layph.formats.internal;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.layph.core.internal.run.Cancellation;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** Turns edges in time order into batches of arrivals and expiries. */
public final class TimeReplay implements Batches {
    private final TimedEdges edges;
    private final double window;
    private final int edgesPerBatch;
    private final double interval;
    private final LongArrayList lines = new LongArrayList();

    /** In a simple graph, for each pair with edges in the window, their number and the weight of the first. */
    private final Map<Long, Presence> present = new HashMap<>();

    private List<Update> rest = List.of();
    private int arrived;
    private int expired;
    private int intervals;
    private long consumed;

    private record Presence(int edges, double weight) {}

    private TimeReplay(TimedEdges edges, double window, int edgesPerBatch, double interval) {
        this.edges = edges;
        this.window = window;
        this.edgesPerBatch = edgesPerBatch;
        this.interval = interval;
    }

    public static Batches byCount(TimedEdges edges, double window, int edgesPerBatch) {
        return new TimeReplay(edges, window, edgesPerBatch, Double.NaN);
    }

    public static Batches byInterval(TimedEdges edges, double window, double interval) {
        return new TimeReplay(edges, window, 0, interval);
    }

    @Override
    public Optional<UpdateBatch> next() {
        Cancellation.check();
        if (rest.isEmpty() && arrived == edges.size()) {
            return Optional.empty();
        }
        UpdateBatch batch = rest.isEmpty() ? cut() : UpdateBatch.of(rest);
        rest = List.of();
        consumed += batch.size();
        return Optional.of(batch);
    }

    private UpdateBatch cut() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        lines.clear();
        if (edgesPerBatch > 0) {
            for (int count = 0; count < edgesPerBatch && arrived < edges.size(); count++) {
                while (expired < arrived && edges.time(arrived) - edges.time(expired) >= window) {
                    expire(batch);
                }
                arrive(batch);
            }
            return batch.build();
        }
        double elapsed = ++intervals * interval;
        while (arrived < edges.size() && edges.time(arrived) - edges.time(0) < elapsed) {
            arrive(batch);
        }
        while (expired < arrived && edges.time(expired) - edges.time(0) < elapsed - window) {
            expire(batch);
        }
        return batch.build();
    }

    private void arrive(UpdateBatch.Builder batch) {
        int edge = arrived++;
        if (edges.isSimple()) {
            Presence now = present.merge(
                    edges.pair(edge),
                    new Presence(1, edges.weight(edge)),
                    (old, added) -> new Presence(old.edges() + 1, old.weight()));
            if (now.edges() > 1) {
                return;
            }
        }
        batch.addEdge(edges.source(edge), edges.target(edge), edges.weight(edge));
        lines.add(edges.line(edge));
    }

    /** In a simple graph a pair's edge stays until the last of its repeats expires. */
    private void expire(UpdateBatch.Builder batch) {
        int edge = expired++;
        double weight = edges.weight(edge);
        Presence before = present.remove(edges.pair(edge));
        if (before != null) {
            weight = before.weight();
            if (before.edges() > 1) {
                present.put(edges.pair(edge), new Presence(before.edges() - 1, weight));
                return;
            }
        }
        batch.removeEdge(edges.source(edge), edges.target(edge), weight);
        lines.add(edges.line(edge));
    }

    @Override
    public long consumed() {
        return consumed;
    }

    @Override
    public OptionalLong remaining() {
        long arrivals = (long) edges.size() - arrived;
        return OptionalLong.of(rest.size() + (expired > 0 ? 2 * arrivals : arrivals));
    }

    @Override
    public void skip(long updates) {
        long goal = consumed + updates;
        while (consumed < goal) {
            UpdateBatch batch = next().orElseThrow(() -> UpdateReader.tooFewToSkip(name(), consumed, goal));
            if (consumed > goal) {
                int skipped = batch.size() - (int) (consumed - goal);
                rest = batch.updates().subList(skipped, batch.size());
                lines.removeElements(0, skipped);
                consumed = goal;
            }
        }
    }

    @Override
    public String name() {
        return edges.name();
    }

    @Override
    public long line(int position) {
        return position >= 0 && position < lines.size() ? lines.getLong(position) : 0;
    }

    @Override
    public void close() {}
}

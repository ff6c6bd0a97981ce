package org.layph.experiments.internal.work;

import java.time.Duration;
import java.util.List;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.graph.UpdateBatch;
import org.layph.program.Program;

/** An engine with its queries, as one side of a comparison. */
public final class TimedEngine implements AutoCloseable {
    private final Layph layph;
    private final List<Query> queries;
    private final boolean restarts;

    /** Computes the first results. */
    public TimedEngine(Layph.Builder options, Mode mode, List<? extends Program> programs) {
        layph = options.mode(mode).concurrentReads(false).build();
        restarts = mode == Mode.RESTART;
        try {
            queries = programs.stream().map(layph::query).toList();
        } catch (RuntimeException thrown) {
            layph.close();
            throw thrown;
        }
    }

    public Layph layph() {
        return layph;
    }

    public Query query() {
        return queries.get(0);
    }

    /**
     * Applies the batches, and returns the reports of the timed ones. A restart costs the same for any batch, so it
     * applies all batches but the last in one untimed step. Other modes time every batch.
     */
    public List<BatchReport> run(List<UpdateBatch> turn) {
        int untimed = restarts ? turn.size() - 1 : 0;
        if (untimed > 0) {
            apply(Streams.merge(turn.subList(0, untimed)));
        }
        return turn.subList(untimed, turn.size()).stream().map(this::apply).toList();
    }

    /** Applies batches that are not timed. */
    public void warmUp(List<UpdateBatch> batches) {
        run(restarts ? List.of(Streams.merge(batches)) : batches);
    }

    /** Runs a turn, and returns the mean time of a batch in milliseconds. */
    public double meanMillis(List<UpdateBatch> turn) {
        return meanOf(run(turn));
    }

    /** The mean time of these batches, in milliseconds. */
    public static double meanOf(List<BatchReport> reports) {
        return reports.stream().mapToDouble(TimedEngine::millis).average().orElseThrow();
    }

    private BatchReport apply(UpdateBatch batch) {
        BatchReport report = layph.apply(batch);
        if (!report.failures().isEmpty()) {
            throw report.failures().get(0);
        }
        return report;
    }

    /** Returns the milliseconds that a batch took, including background work. */
    public static double millis(BatchReport report) {
        return millis(report.time().plus(report.backgroundTime()));
    }

    public static double millis(Duration time) {
        return (double) time.toNanos() / 1e6;
    }

    @Override
    public void close() {
        layph.close();
    }
}

package org.layph.submit.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.BatchLog;
import org.layph.cli.internal.SparkRunner;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.program.Policy;

/**
 * {@code --changes} on Spark. The values that were last reported lie in a file on the driver, in the order of the ids, and
 * each batch's result is merged with it. That reads every value, but holds none and needs nothing that an executor can lose.
 */
final class ChangeLog implements AutoCloseable {
    /** Shortcuts add weights in another order, so a sum of fractions may move by this much with no cause in the graph. */
    private static final double ROUNDING = 1e-13;

    private final Rows rows;
    private final double threshold;
    private final double[] absent;
    private final Path folder;
    private final BatchLog log;
    private final ResultWriter writer;
    private Path reported;

    ChangeLog(Rows rows, Path file, SparkRunner.Order order) {
        this.rows = rows;
        boolean sum = Planner.traitsOf(rows.sample()).policy() == Policy.MF;
        threshold = order.streaming().threshold().orElse(sum ? order.engine().tolerance() : 0);
        absent = new double[rows.queries().size()];
        Arrays.fill(absent, Double.NaN);
        List<String> header = new ArrayList<>(List.of("batch", "vertex"));
        IntStream.range(0, absent.length)
                .forEach(query -> header.addAll(List.of(rows.title("old", query), rows.title("new", query))));
        try {
            folder = Files.createTempDirectory("layph-changes");
            reported = folder.resolve("0");
            try (Told.Writer first = new Told.Writer(reported)) {
                rows.forEach(first::add);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        log = new BatchLog(file, order.terminal());
        writer = ResultWriter.forFile(file, log.stream(), header);
        flush();
    }

    void endBatch(long batch) {
        Path next = folder.resolve(Long.toString(batch));
        try {
            try (Told.Reader old = new Told.Reader(reported, absent.length);
                    Told.Writer told = new Told.Writer(next)) {
                rows.forEach((vertex, now) -> {
                    old.takeWhile(gone -> gone.compareTo(vertex) < 0, (gone, last) -> write(batch, gone, last, absent));
                    double[] before = old.take(vertex).orElse(absent);
                    boolean changed =
                            IntStream.range(0, now.length).anyMatch(query -> differs(before[query], now[query]));
                    if (changed) {
                        write(batch, vertex, before, now);
                    }
                    told.add(vertex, changed ? now : before);
                });
                old.takeWhile(gone -> true, (gone, last) -> write(batch, gone, last, absent));
            }
            Files.delete(reported);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        reported = next;
        flush();
    }

    private boolean differs(double before, double now) {
        boolean whole = before == Math.rint(before) && now == Math.rint(now);
        double allowed = Math.max(threshold, whole ? 0 : ROUNDING) * Math.max(Math.abs(before), Math.abs(now));
        return before != now && (!Double.isFinite(now - before) || Math.abs(now - before) > allowed);
    }

    private void write(long batch, VertexId vertex, double[] before, double[] now) {
        writer.integer(batch).id(vertex);
        for (int query = 0; query < now.length; query++) {
            rows.cell(writer, before[query]);
            rows.cell(writer, now[query]);
        }
        writer.endRow();
    }

    private void flush() {
        writer.flush();
        log.endBatch();
    }

    @Override
    public void close() {
        log.close();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

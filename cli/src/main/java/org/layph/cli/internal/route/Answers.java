package org.layph.cli.internal.route;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.layph.Route;
import org.layph.Routes;
import org.layph.core.internal.run.Workers;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;

/** Answers pairs block by block, on several threads, and writes their rows in order. Memory does not grow with the number of pairs. */
final class Answers {
    private static final int VALUES_PER_BLOCK = 1 << 16;
    private static final int PATHS_PER_BLOCK = 1 << 10;
    private static final int CELLS_PER_BLOCK = 1 << 23;
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\s\\p{Z}\"]");

    private final Routes routes;
    private final Pairs pairs;
    private final boolean withPaths;
    private final int threads;
    private final Monitor monitor;
    private long nanos;

    Answers(Routes routes, Pairs pairs, boolean withPaths, int threads, Monitor monitor) {
        this.routes = routes;
        this.pairs = pairs;
        this.withPaths = withPaths;
        this.threads = threads;
        this.monitor = monitor;
    }

    List<String> header() {
        return withPaths ? List.of("from", "to", "value", "path") : List.of("from", "to", "value");
    }

    /** The time that answering has taken, without reading and writing. */
    Duration time() {
        return Duration.ofNanos(nanos);
    }

    void writeTo(ResultWriter writer) {
        try (Workers workers = new Workers(threads)) {
            for (long done = 0; done < pairs.count(); ) {
                done += pairs instanceof Pairs.All all && !withPaths
                        ? writeTable(all, done, writer, workers)
                        : writeSingly(done, writer, workers);
                monitor.progress("routes", done, pairs.count());
            }
        }
    }

    private int writeSingly(long first, ResultWriter writer, Workers workers) {
        int count = (int) Math.min(withPaths ? PATHS_PER_BLOCK : VALUES_PER_BLOCK, pairs.count() - first);
        Route[] answers = new Route[count];
        timed(workers, count, (index, worker) -> {
            VertexId from = pairs.from(first + index);
            VertexId to = pairs.to(first + index);
            answers[index] = withPaths ? routes.route(from, to) : new Route(routes.value(from, to), List.of());
        });
        for (int index = 0; index < count; index++) {
            writer.id(pairs.from(first + index)).id(pairs.to(first + index)).number(answers[index].value());
            if (withPaths) {
                writer.text(answers[index].path().stream().map(Answers::word).collect(Collectors.joining(" ")));
            }
            writer.endRow();
        }
        return count;
    }

    /** Writes some whole rows of the table, of which each thread computes a share. */
    private long writeTable(Pairs.All all, long first, ResultWriter writer, Workers workers) {
        int width = all.targets().size();
        int firstRow = (int) (first / width);
        int rows = Math.min(
                Math.max(threads, CELLS_PER_BLOCK / width), all.sources().size() - firstRow);
        double[][][] shares = new double[Math.min(threads, rows)][][];
        timed(
                workers,
                shares.length,
                (share, worker) -> shares[share] = routes.table(
                        all.sources()
                                .subList(
                                        firstRow + (int) ((long) rows * share / shares.length),
                                        firstRow + (int) ((long) rows * (share + 1) / shares.length)),
                        all.targets()));
        int source = firstRow;
        for (double[] row : Arrays.stream(shares).flatMap(Arrays::stream).toList()) {
            for (int target = 0; target < width; target++) {
                writer.id(all.sources().get(source))
                        .id(all.targets().get(target))
                        .number(row[target])
                        .endRow();
            }
            source++;
        }
        return (long) rows * width;
    }

    private void timed(Workers workers, int count, Workers.Task task) {
        long start = System.nanoTime();
        workers.forEach(count, Long.MAX_VALUE, task);
        nanos += System.nanoTime() - start;
    }

    /** A vertex as one word of a path: a name with a space or a quote is quoted as in CSV. */
    private static String word(VertexId vertex) {
        String text = vertex.toString();
        return !vertex.isNumber() && NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}

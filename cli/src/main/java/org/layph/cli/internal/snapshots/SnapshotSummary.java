package org.layph.cli.internal.snapshots;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.Words;
import org.layph.graph.UpdateBatch;
import org.layph.snapshots.SnapshotReport;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;
import org.layph.snapshots.Stage;
import org.layph.snapshots.Strategy;

/** What the queries over some snapshots did, taken together: costs and sizes add up, and shares are means. */
final class SnapshotSummary {
    private final Snapshots snapshots;
    private final List<SnapshotReport> reports;
    private final double unchanged;

    SnapshotSummary(Snapshots snapshots, List<SnapshotResult> results) {
        this.snapshots = snapshots;
        reports = results.stream().map(SnapshotResult::report).toList();
        unchanged = mean(SnapshotReport::unchangedShare);
    }

    /** For people. */
    String sentence() {
        String start = Words.count(snapshots.size(), "snapshot") + " by "
                + reports.get(0).strategy() + ": " + percent(unchanged) + " of the vertices never change";
        // The bounds of a query that streamed are not computed just to be mentioned.
        return reports.stream().allMatch(report -> report.strategy() != Strategy.STREAMING) && hasBounds()
                ? start + ", and the bounds prove it of " + percent(proved()) + "; the reduced graph has "
                        + reducedVertices() + (reducedVertices() == 1 ? " vertex and " : " vertices and ")
                        + Words.count(reducedEdges(), "edge")
                : start;
    }

    /** The one line of {@code --stats}. */
    void writeStatistics(Path file, Terminal terminal) {
        byte[] line = (statistics() + "\n").getBytes(UTF_8);
        Destinations.write(file, terminal, stream -> {
            try {
                stream.write(line);
            } catch (IOException failure) {
                throw new UncheckedIOException(file + ": " + failure.getMessage(), failure);
            }
        });
    }

    private JsonObject statistics() {
        JsonObject phases = new JsonObject();
        long total = 0;
        for (Stage stage : Stage.values()) {
            // The queries share one versioned graph.
            long nanos = stage == Stage.VERSIONS
                    ? reports.get(0).time(stage).toNanos()
                    : sum(report -> report.time(stage).toNanos());
            phases.addProperty(Converters.nameOf(stage), BigDecimal.valueOf(nanos, 6));
            total += nanos;
        }
        JsonObject line = new JsonObject();
        line.addProperty("batch", snapshots.size() - 1);
        line.addProperty(
                "updates",
                snapshots.batches().stream().mapToLong(UpdateBatch::size).sum());
        line.addProperty("mode", Converters.nameOf(reports.get(0).mode()));
        line.addProperty("millis", BigDecimal.valueOf(total, 6));
        line.addProperty("activations", sum(SnapshotReport::activations));
        line.add("phases", phases);
        line.addProperty("strategy", reports.get(0).strategy().toString());
        line.addProperty("snapshots", snapshots.size());
        line.addProperty("commonEdges", snapshots.commonEdges());
        line.addProperty("varyingEdges", snapshots.varyingEdges());
        line.addProperty("unchangedShare", unchanged);
        if (hasBounds()) {
            line.addProperty("provedUnchangedShare", proved());
            line.addProperty("reducedVertices", reducedVertices());
            line.addProperty("reducedEdges", reducedEdges());
        }
        return line;
    }

    private boolean hasBounds() {
        return reports.stream().allMatch(report -> report.reducedVertices().isPresent());
    }

    private double proved() {
        return mean(report -> report.provedUnchangedShare().orElseThrow());
    }

    private long reducedVertices() {
        return sum(report -> report.reducedVertices().orElseThrow());
    }

    private long reducedEdges() {
        return sum(report -> report.reducedEdges().orElseThrow());
    }

    private long sum(ToLongFunction<SnapshotReport> count) {
        return reports.stream().mapToLong(count).sum();
    }

    private double mean(ToDoubleFunction<SnapshotReport> share) {
        return reports.stream().mapToDouble(share).average().orElseThrow();
    }

    /** Rounded down, so that 100% means all. */
    private static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).setScale(1, RoundingMode.DOWN) + "%";
    }
}

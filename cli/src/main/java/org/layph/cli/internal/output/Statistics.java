package org.layph.cli.internal.output;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.layph.BatchReport;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.Routes;
import org.layph.cli.internal.options.Converters;
import org.layph.core.internal.plan.Effort;

/** The lines of {@code --stats}. */
public final class Statistics {
    private Statistics() {}

    /** One line for the reports of one batch; the first computation has one for each query. */
    public static JsonObject line(List<BatchReport> reports) {
        // Modes are declared from the most incremental to the least.
        Mode ran = Collections.min(reports.stream().map(BatchReport::mode).toList());
        Effort effort = reports.stream()
                .map(report -> new Effort(report.activations(), report.resets()))
                .reduce(Effort.NONE, Effort::plus);
        Function<Phase, Duration> time =
                phase -> reports.stream().map(report -> report.time(phase)).reduce(Duration.ZERO, Duration::plus);
        JsonObject line = of(reports.get(0).batch(), reports.get(0).updates(), ran, time, effort);
        if (!reports.get(0).backgroundTime().isZero()) {
            line.addProperty("backgroundMillis", millis(reports.get(0).backgroundTime()));
        }
        return line;
    }

    /** All of a batch's time is in one phase or another. */
    public static JsonObject of(long batch, int updates, Mode ran, Function<Phase, Duration> time, Effort effort) {
        JsonObject line = new JsonObject();
        line.addProperty("batch", batch);
        line.addProperty("updates", updates);
        line.addProperty("mode", Converters.nameOf(ran));
        line.addProperty(
                "millis", millis(Arrays.stream(Phase.values()).map(time).reduce(Duration.ZERO, Duration::plus)));
        line.addProperty("activations", effort.activations());
        line.addProperty("resets", effort.resets());
        JsonObject phases = new JsonObject();
        for (Phase phase : Phase.values()) {
            phases.addProperty(Converters.nameOf(phase), millis(time.apply(phase)));
        }
        line.add("phases", phases);
        return line;
    }

    /** The last line of {@code layph route}. */
    public static JsonObject ofRoutes(long queries, Duration time, Routes routes) {
        JsonObject line = new JsonObject();
        line.addProperty("queries", queries);
        line.addProperty("queryMillis", millis(time));
        line.addProperty("levels", routes.levels());
        line.addProperty("bytes", routes.bytes());
        return line;
    }

    private static Number millis(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 6);
    }
}

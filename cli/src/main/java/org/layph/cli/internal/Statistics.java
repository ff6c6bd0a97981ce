package org.layph.cli.internal;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.layph.BatchReport;
import org.layph.Mode;
import org.layph.Phase;

/** The lines of {@code --stats}. */
final class Statistics {
    private Statistics() {}

    /** One line for the reports of one batch; the first computation has one for each query. */
    static String line(List<BatchReport> reports) {
        JsonObject line = new JsonObject();
        line.addProperty("batch", reports.get(0).batch());
        line.addProperty("updates", reports.get(0).updates());
        // Modes are declared from the most incremental to the least.
        Mode ran = Collections.min(reports.stream().map(BatchReport::mode).toList());
        line.addProperty("mode", Converters.nameOf(ran));
        line.addProperty("millis", millis(reports, BatchReport::time));
        line.addProperty(
                "activations",
                reports.stream().mapToLong(BatchReport::activations).sum());
        line.addProperty(
                "resets", reports.stream().mapToLong(BatchReport::resets).sum());
        JsonObject phases = new JsonObject();
        for (Phase phase : Phase.values()) {
            phases.addProperty(Converters.nameOf(phase), millis(reports, report -> report.time(phase)));
        }
        line.add("phases", phases);
        return line.toString();
    }

    private static Number millis(List<BatchReport> reports, Function<BatchReport, Duration> time) {
        long nanos = reports.stream().map(time).mapToLong(Duration::toNanos).sum();
        return BigDecimal.valueOf(nanos, 6);
    }
}

package org.layph.experiments.internal.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.layph.experiments.internal.sweep.Line;

/** The lines of {@code --stats}. The first line describes the first computation, and each later line a batch. */
record Timings(List<JsonObject> lines) {
    static Timings parse(List<String> lines) {
        return new Timings(lines.stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList());
    }

    /** The milliseconds until the first answer. */
    double firstAnswer() {
        return waited(lines.get(0));
    }

    /** The mean milliseconds of the last three quarters of the batches, including background work. */
    double meanBatch() {
        double[] batches = batches(Timings::spent);
        return Arrays.stream(batches).skip(batches.length / 4).average().orElseThrow();
    }

    /** The milliseconds of the slowest and the median batch, first with background work and then without it. */
    double[] slowestAndMedian() {
        return Stream.of(batches(Timings::spent), batches(Timings::waited))
                .flatMapToDouble(
                        times -> DoubleStream.of(Arrays.stream(times).max().orElseThrow(), Line.median(times)))
                .toArray();
    }

    /** The mean time of a query of {@code layph route}, from its last line. */
    double queryMicros() {
        return 1000 * ofLastLine("queryMillis") / ofLastLine("queries");
    }

    double routeBytes() {
        return ofLastLine("bytes");
    }

    private double ofLastLine(String key) {
        return lines.get(lines.size() - 1).get(key).getAsDouble();
    }

    private double[] batches(ToDoubleFunction<JsonObject> time) {
        return lines.stream()
                .skip(1)
                .filter(line -> line.has("batch"))
                .mapToDouble(time)
                .toArray();
    }

    private static double waited(JsonObject line) {
        return line.get("millis").getAsDouble();
    }

    private static double spent(JsonObject line) {
        return waited(line)
                + (line.has("backgroundMillis") ? line.get("backgroundMillis").getAsDouble() : 0);
    }
}

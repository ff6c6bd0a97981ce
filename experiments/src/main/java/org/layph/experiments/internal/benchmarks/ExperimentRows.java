package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.layph.experiments.internal.benchmarks.Inputs.Data;

/** The runs of {@code layph experiment} that the manual publishes. Each leaves its results in a folder of its name. */
public final class ExperimentRows {
    private static final String PREFIX = "experiments-";

    private ExperimentRows() {}

    public static List<Row> all(Path output) {
        return List.of(
                row(
                        output,
                        "cnr",
                        Data.CNR,
                        "response-time",
                        "k-sweep",
                        "phases",
                        "replication",
                        "threads",
                        "batch-size",
                        "overhead"),
                row(output, "bay", Data.BAY, "response-time", "k-sweep"),
                row(output, "epinions", Data.EPINIONS, "response-time"),
                row(output, "ingress", Data.CNR, "policies"),
                row(output, "kickstarter", Data.CNR, "trimming", "tracking"));
    }

    private static Row row(Path output, String key, Data data, String... experiments) {
        return Row.fresh(
                        PREFIX + key,
                        String.join(", ", experiments) + " on " + data,
                        List.of("s"),
                        inputs -> new StatelessMeasurement(turn ->
                                new double[] {run(inputs, data, List.of(experiments), output.resolve(PREFIX + key))}),
                        Figure.reading("seconds", 0))
                .once()
                .withConditions(Map.of("Graph", data.described()));
    }

    private static double run(Inputs inputs, Data data, List<String> experiments, Path folder) {
        try (TemporaryFile generated = new TemporaryFile()) {
            List<String> words = new ArrayList<>(List.of("experiment"));
            words.addAll(experiments);
            words.add("--graph");
            words.addAll(inputs.argumentsToRead(data, generated));
            words.addAll(
                    List.of("--output", folder.toString(), "--batches", String.valueOf(Math.max(2, inputs.count(30)))));
            return inputs.launcher().runCommand(words, List.of(), Launcher.NO_LIMIT);
        }
    }
}

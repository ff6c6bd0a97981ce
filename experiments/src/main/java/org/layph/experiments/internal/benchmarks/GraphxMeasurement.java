package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PageRank on Spark against GraphX. The script that measures it builds the Spark modules, which this one does not need. */
final class GraphxMeasurement {
    private static final String MILLIS = "([0-9,]+) ms";
    private static final String ERROR = "([0-9.]+e[-+][0-9]+)";

    /** For each reading, the script's line that holds it. */
    private static final List<String> LINES = List.of(
            "Mean with checkpoints " + MILLIS,
            "error at the end " + ERROR,
            "GraphX, [0-9]+ rounds: " + MILLIS,
            "GraphX, [0-9]+ rounds: .* error " + ERROR);

    private GraphxMeasurement() {}

    static Row row() {
        return Row.fresh(
                        "spark",
                        "PageRank on Spark, cnr-2000, batches of 1,000",
                        List.of("batch ms", "error", "GraphX ms", "GraphX error"),
                        inputs -> new StatelessMeasurement(turn -> readings(runScript(inputs))),
                        Figure.ratio("speed-up", 2, 0))
                .once();
    }

    private static List<String> runScript(Inputs inputs) {
        String script = Path.of(System.getProperty("layph.root", "."), "scripts", "spark-benchmark")
                .toString();
        try (TemporaryFile generated = new TemporaryFile()) {
            return Launcher.outputOf(List.of(
                    script,
                    "graphx",
                    inputs.argumentsToRead(Inputs.Data.CNR, generated).get(0)));
        }
    }

    static double[] readings(List<String> output) {
        return LINES.stream()
                .mapToDouble(line -> {
                    Matcher found = Pattern.compile(line).matcher(String.join("\n", output));
                    if (!found.find()) {
                        throw new IllegalStateException("spark-benchmark printed no line like '" + line + "'");
                    }
                    return Double.parseDouble(found.group(1).replace(",", ""));
                })
                .toArray();
    }
}

package org.layph.cli.internal.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import picocli.CommandLine.Option;

/** Whether {@code run} goes to Spark, and how. */
public final class SparkOptions {
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description =
                    "Run on Spark: 'local[2]', spark://HOST:PORT, or 'submit' for the master that spark-submit has.")
    private @Nullable String master;

    @Option(
            names = "--checkpoints",
            paramLabel = "FOLDER",
            description = "With --spark: a folder that the driver and all executors can reach, to recover from.")
    private @Nullable String checkpoints;

    @Option(
            names = "--resume",
            description = "With --checkpoints: start from that folder, and pass over the batches that it has.")
    private boolean resume;

    @Option(names = "--parts", paramLabel = "N", description = "With --spark: divide the graph into N parts.")
    private @Nullable Integer parts;

    public void check() {
        UsageException.require(master != null || checkpoints == null, "--checkpoints needs --spark");
        UsageException.require(master != null || parts == null, "--parts needs --spark");
        UsageException.require(checkpoints != null || !resume, "--resume needs --checkpoints");
        UsageException.require(parts == null || parts >= 1, "--parts must be at least 1, not " + parts);
    }

    public Optional<String> master() {
        return Optional.ofNullable(master);
    }

    public Optional<String> checkpoints() {
        return Optional.ofNullable(checkpoints);
    }

    public boolean resumes() {
        return resume;
    }

    public Optional<Integer> parts() {
        return Optional.ofNullable(parts);
    }
}

package org.layph.cli.internal;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.layph.formats.BatchSource;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** Carries out {@code run --spark}. It is a service, so that only those who ask for Spark have it on their class path. */
public interface SparkRunner {
    /**
     * A command line that has been checked.
     *
     * @param graph as it was typed, since it may be a URI
     * @param live whether batches come as someone sends them
     */
    record Order(
            String graph,
            List<Program> programs,
            List<VertexId> sources,
            GraphOptions reading,
            Optional<BatchSource> batches,
            boolean live,
            EngineOptions engine,
            SparkOptions spark,
            OutputOptions output,
            StreamOptions streaming,
            Terminal terminal) {}

    void run(Order order);

    static SparkRunner find() {
        return ServiceLoader.load(SparkRunner.class)
                .findFirst()
                .orElseThrow(() -> new UsageException("--spark needs Spark, which this installation does not have;"
                        + " use ./layph in a checkout, or spark-submit with layph-submit.jar"));
    }
}

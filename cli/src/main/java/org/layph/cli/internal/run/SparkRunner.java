package org.layph.cli.internal.run;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.SparkOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.program.Program;

/** Carries out {@code run --spark}. It is a service, so that only those who ask for Spark have it on their class path. */
public interface SparkRunner {
    /**
     * What a checked command line asks of Spark.
     *
     * @param graph as it was typed, since it may be a URI
     */
    record Order(
            String graph,
            List<Program> programs,
            List<VertexId> sources,
            GraphOptions reading,
            EngineOptions engine,
            SparkOptions spark,
            boolean verifies,
            Terminal terminal) {}

    /** Starts Spark, computes the queries, and hands them to the job. */
    void run(Order order, Consumer<Backend> job);

    static SparkRunner find() {
        return ServiceLoader.load(SparkRunner.class)
                .findFirst()
                .orElseThrow(() -> new UsageException("--spark needs Spark, which this installation does not have;"
                        + " use ./layph in a checkout, or spark-submit with layph-submit.jar"));
    }
}

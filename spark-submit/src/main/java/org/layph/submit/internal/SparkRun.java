package org.layph.submit.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.layph.analysis.internal.Planner;
import org.layph.cli.internal.options.EngineOptions;
import org.layph.cli.internal.run.Backend;
import org.layph.cli.internal.run.SparkRunner;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;
import org.layph.spark.internal.driver.UnsupportedInput;

/** {@code layph run --spark}: starts Spark and the engine, and hands them to a job. */
public final class SparkRun implements SparkRunner {
    @Override
    public void run(Order order, Consumer<Backend> job) {
        order.programs().forEach(SparkRun::checkProgram);
        ReadOptions reading = order.reading()
                .builder(order.programs().get(0), order.terminal())
                .build();
        // The graph for --verify is read first, so that a failure to read it comes before the long run.
        Optional<Graph> whole =
                order.verifies() ? Optional.of(GraphFiles.read(Path.of(order.graph()), reading)) : Optional.empty();
        Sessions.turnOffLogging();
        SparkSession spark = Sessions.start(
                order.spark().master().orElseThrow(),
                order.spark().checkpoints().isPresent());
        SparkLayph.Builder builder = configure(SparkLayph.builder(spark), order);
        UsageException.require(
                order.spark().resumes() || !builder.canResume(),
                order.spark().checkpoints().orElse("")
                        + ": this folder holds a graph; add --resume, or name another folder");
        try (SparkLayph layph = order.spark().resumes() ? builder.resume() : builder.read(order.graph(), reading)) {
            List<SparkQuery> queries = order.programs().stream()
                    .map(program -> UsageException.ifRefused(() -> layph.query(program)))
                    .toList();
            try (SparkBackend backend = new SparkBackend(layph, queries, order, whole.map(GraphStore::of))) {
                job.accept(backend);
            }
        } catch (IllegalStateException failure) {
            if (!(failure.getCause() instanceof SparkException)) {
                throw failure;
            }
            throw new FailureException(
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse(""), failure);
        }
    }

    private static SparkLayph.Builder configure(SparkLayph.Builder builder, Order order) {
        EngineOptions engine = order.engine();
        order.spark().checkpoints().ifPresent(builder::checkpoints);
        order.spark().parts().ifPresent(builder::parts);
        engine.trimming().ifPresent(builder::trimming);
        return builder.maxSubgraphSize(engine.layering().maxSubgraphSize())
                .replication(engine.layering().replication())
                .tolerance(engine.tolerance())
                .strict(engine.isStrict())
                .monitor(order.terminal());
    }

    /** Rejects a program that cannot run on Spark, before time is spent on loading the graph. */
    private static void checkProgram(Program program) {
        Traits traits = Planner.traitsOf(program);
        try {
            UnsupportedInput.layered(program, traits);
        } catch (ProgramException unfit) {
            throw new UsageException(String.valueOf(unfit.getMessage()), unfit);
        }
    }
}

package org.layph.spark;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.core.internal.run.LoggingMonitor;
import org.layph.formats.BadInputException;
import org.layph.formats.HeapTooSmallException;
import org.layph.formats.ReadOptions;
import org.layph.formats.internal.ReadSettings;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.internal.Settings;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.replication.Replication;
import org.layph.spark.internal.driver.Checkpoint;
import org.layph.spark.internal.driver.Coordinator;
import org.layph.spark.internal.driver.Deployment;
import org.layph.spark.internal.driver.DriverSettings;
import org.layph.spark.internal.driver.GraphSizes;
import org.layph.spark.internal.driver.Launch;
import org.layph.spark.internal.driver.Registration;
import org.layph.spark.internal.input.GraphInput;

/**
 * Keeps queries current on a graph that Spark's executors hold in parts. The driver holds only the upper layer.
 *
 * <p>All methods may be called from any thread of the driver, and run one at a time. Every batch is recorded in the
 * checkpoint folder before any executor sees it, so neither a lost executor nor a lost driver loses or repeats an update.
 * After {@link #close}, every other method throws {@link IllegalStateException}.
 */
public final class SparkLayph implements AutoCloseable {
    private final Deployment deployment;

    private SparkLayph(Deployment deployment) {
        this.deployment = deployment;
    }

    /** Starts an engine on this session, which stays the caller's to stop. */
    public static Builder builder(SparkSession spark) {
        return new Builder(requireNonNull(spark));
    }

    /**
     * Computes a program's result, and keeps it current until the query is closed.
     *
     * @throws IllegalArgumentException if the graph has a weight that the program does not accept
     * @throws ProgramException if the program cannot be layered or sent to the executors, or diverges, or throws
     * @throws HeapTooSmallException if the upper layer would not fit the driver
     */
    public SparkQuery query(Program program) {
        return deployment.call(coordinator -> {
            Registration query = coordinator.admit(program);
            return new SparkQuery(deployment, query, new SparkReport(coordinator.start(query)));
        });
    }

    /**
     * Changes the graph and brings every query up to date. If Spark gives up on a job, {@link #batches()} tells whether the
     * batch stands; the results catch up with the next call.
     *
     * @throws RejectedBatchException with nothing changed, if an update has a weight or an id that some query's program
     *     does not accept, sets features, or in strict mode removes something absent
     */
    public SparkReport apply(UpdateBatch batch) {
        return deployment.call(coordinator -> new SparkReport(coordinator.apply(batch, coordinator.lastMicroBatch())));
    }

    /**
     * Applies a micro-batch of a stream, unless it has been applied already, by this engine or by one that it resumed.
     *
     * @param microBatch the id that Structured Streaming gives it: not negative, and higher for each new one
     * @return nothing if the micro-batch is a replay
     */
    public Optional<SparkReport> applyOnce(UpdateBatch batch, long microBatch) {
        if (microBatch < 0) {
            throw new IllegalArgumentException("the id of a micro-batch cannot be negative, but is " + microBatch);
        }
        return deployment.call(coordinator -> microBatch <= coordinator.lastMicroBatch()
                ? Optional.empty()
                : Optional.of(new SparkReport(coordinator.apply(batch, microBatch))));
    }

    /** Returns the number of batches applied, those before it was resumed included. */
    public long batches() {
        return deployment.call(Coordinator::batches);
    }

    /** Returns the id of the last micro-batch that was applied, if any was. */
    public OptionalLong lastMicroBatch() {
        long last = deployment.call(Coordinator::lastMicroBatch);
        return last == Checkpoint.NO_MICRO_BATCH ? OptionalLong.empty() : OptionalLong.of(last);
    }

    /**
     * Visits every vertex on the driver, in the order of the ids, with its value in each of these queries. The array is
     * used again for the next vertex.
     *
     * @throws IllegalArgumentException if a query belongs to another engine
     */
    public void forEach(List<SparkQuery> queries, BiConsumer<VertexId, double[]> visitor) {
        deployment.forEach(queries.stream().map(query -> query.in(deployment)).toList(), visitor);
    }

    /** Returns the sizes of the graph and its layers. */
    public SparkSummary summary() {
        GraphSizes sizes = deployment.call(Coordinator::sizes);
        return new SparkSummary(
                sizes.vertices(),
                sizes.edges(),
                sizes.parts(),
                sizes.subgraphs(),
                sizes.upperVertices(),
                sizes.upperEdges(),
                sizes.driverBytes());
    }

    /** Frees the executors' memory. A checkpoint folder that was named stays, and can be resumed. */
    @Override
    public void close() {
        deployment.close();
    }

    /** The options of an engine on Spark. A value out of range is an {@link IllegalArgumentException}. */
    public static final class Builder {
        private final SparkSession spark;

        private Settings settings = Settings.DEFAULT;

        private @Nullable String folder;
        private int checkpointInterval = DriverSettings.DEFAULT_CHECKPOINT_INTERVAL;
        private int parts;
        private long upperLayerLimit = DriverSettings.defaultUpperLayerLimit();
        private Monitor monitor = LoggingMonitor.INSTANCE;

        private Builder(SparkSession spark) {
            this.spark = spark;
        }

        /**
         * Sets the folder for checkpoints and the journal, which the driver and all executors must reach. By default it is
         * a temporary one: in Spark's checkpoint folder, or under a local master in its scratch space.
         */
        public Builder checkpoints(String path) {
            folder = requireNonNull(path);
            return this;
        }

        /** Sets the most batches between two checkpoints; 100 by default. Drift of the layers can bring one forward. */
        public Builder checkpointInterval(int batches) {
            checkpointInterval = (int) positive("the checkpoint interval", batches);
            return this;
        }

        /** Sets the number of parts of a new graph; by default one for each core, or more if they would be too large. */
        public Builder parts(int count) {
            parts = (int) positive("the number of parts", count);
            return this;
        }

        /** Sets the bytes that the upper layer may take on the driver; by default 70% of its heap. */
        public Builder upperLayerLimit(long bytes) {
            upperLayerLimit = positive("the limit of the upper layer", bytes);
            return this;
        }

        /** See {@link Layph.Builder#maxSubgraphSize}. */
        public Builder maxSubgraphSize(int vertices) {
            settings = settings.withMaxSubgraphSize(vertices);
            return this;
        }

        /** See {@link Layph.Builder#replication}. */
        public Builder replication(Replication value) {
            settings = settings.withReplication(value);
            return this;
        }

        /** See {@link Layph.Builder#tolerance}. */
        public Builder tolerance(double value) {
            settings = settings.withTolerance(value);
            return this;
        }

        /** See {@link Layph.Builder#trimming}. */
        public Builder trimming(Trimming value) {
            settings = settings.withTrimming(value);
            return this;
        }

        /** See {@link Layph.Builder#strict}. */
        public Builder strict(boolean value) {
            settings = settings.withStrict(value);
            return this;
        }

        /** Sets who hears of progress and of rebuilt parts; by default notices go to the logger {@code org.layph}. It must not call the engine. */
        public Builder monitor(Monitor value) {
            monitor = requireNonNull(value);
            return this;
        }

        /** Reads with the default options; see {@link #read(String, ReadOptions)}. */
        public SparkLayph read(String path) {
            return read(path, ReadOptions.DEFAULT);
        }

        /**
         * Starts from a file, a folder or a pattern, on any file system that Spark knows. Executors read edge lists and
         * Parquet in parts. A local file of any other format is read whole by the driver, and the monitor is told.
         *
         * @throws BadInputException if it cannot be read, or if the checkpoint folder holds a graph already
         */
        public SparkLayph read(String path, ReadOptions options) {
            ReadSettings reading = ReadSettings.of(options);
            return new SparkLayph(launch().load(
                            hadoop -> GraphInput.open(spark, path, reading, hadoop, monitor),
                            reading.undirected(),
                            reading.simple()));
        }

        /** Starts from directed edges; see {@link #of(Dataset, ReadOptions)}. */
        public SparkLayph of(Dataset<Row> edges) {
            return of(edges, ReadOptions.DEFAULT);
        }

        /**
         * Starts from rows with the columns {@code source} and {@code target}, or {@code src} and {@code dst}, and perhaps
         * {@code weight}. Ids are integers or strings. A row without a target declares a vertex.
         *
         * @param options may name other columns, and make the graph undirected, simple or unweighted
         * @throws BadInputException if a column is missing or a row is bad, or if the checkpoint folder holds a graph already
         */
        public SparkLayph of(Dataset<Row> edges, ReadOptions options) {
            ReadSettings reading = ReadSettings.of(options);
            return new SparkLayph(launch().load(
                            hadoop -> GraphInput.of(edges, "the Dataset", reading),
                            reading.undirected(),
                            reading.simple()));
        }

        /** Returns whether the checkpoint folder holds a graph. */
        public boolean canResume() {
            return launch().canResume();
        }

        /**
         * Starts from the checkpoint folder, after the last batch that was recorded there. It has no queries yet.
         *
         * @throws BadInputException if the folder holds no graph
         * @throws UncheckedIOException if its files are damaged
         */
        public SparkLayph resume() {
            return new SparkLayph(launch().resume());
        }

        private Launch launch() {
            return new Launch(
                    spark, folder, parts, new DriverSettings(settings, checkpointInterval, upperLayerLimit, monitor));
        }

        private static long positive(String what, long value) {
            if (value < 1) {
                throw new IllegalArgumentException(what + " must be at least 1, not " + value);
            }
            return value;
        }
    }
}

package org.layph.spark.internal.driver;

import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.layph.formats.BadInputException;
import org.layph.spark.internal.division.Division;
import org.layph.spark.internal.input.EdgeSource;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.transport.Jobs;
import org.layph.spark.internal.transport.Storage;

/**
 * Loads a graph onto a cluster, from its edges or from a checkpoint folder.
 *
 * @param folder the checkpoint folder, or null for a temporary folder that is deleted when the engine closes
 * @param parts the number of parts, or zero to choose it from the edges, the cores and the executors' memory
 */
public record Launch(SparkSession spark, @Nullable String folder, int parts, DriverSettings options) {
    /** Opens edges, given the settings of the file systems. */
    @FunctionalInterface
    public interface Edges {
        EdgeSource open(Storage.Hadoop hadoop);
    }

    public boolean canResume() {
        return folder != null && Journal.existsIn(Storage.at(folder, hadoop()));
    }

    public Deployment resume() {
        if (folder == null) {
            throw new IllegalStateException("resuming needs the folder of the checkpoints");
        }
        PartSettings setup = partSettings(Storage.at(folder, hadoop()));
        return new Deployment(spark, setup, Journal.resume(setup.storage()), options, () -> {});
    }

    public Deployment load(Edges edges, boolean undirected, boolean simple) {
        Storage storage = Storage.at(folder == null ? temporaryFolder() : folder, hadoop());
        if (Journal.existsIn(storage)) {
            throw new BadInputException(
                    storage.root(),
                    0,
                    "this folder holds the checkpoints of a graph; resume that, or name another folder");
        }
        Runnable cleanUp = folder == null ? () -> storage.delete(".") : () -> {};
        try {
            PartSettings setup = partSettings(storage);
            EdgeSource source = Jobs.run(() -> edges.open(storage.hadoop()));
            boolean directed = !undirected && !source.undirected();
            List<String> files = new Division(context(), Division.MemoryLimits.of(context()), options.monitor())
                    .write(source, setup, parts, directed, simple);
            Journal journal =
                    Journal.begin(storage, new Checkpoint(0, Checkpoint.NO_MICRO_BATCH, directed, simple, files));
            return new Deployment(spark, setup, journal, options, cleanUp);
        } catch (RuntimeException failure) {
            cleanUp.run();
            throw failure;
        }
    }

    private PartSettings partSettings(Storage storage) {
        return new PartSettings(
                storage, options.engine().maxSubgraphSize(), options.engine().replication());
    }

    private String temporaryFolder() {
        String parent = context().getCheckpointDir().orNull();
        if (parent == null && !context().isLocal()) {
            throw new IllegalStateException(
                    "on a cluster Layph needs a folder that the driver and all executors can reach;"
                            + " name it with checkpoints(folder), or set spark.checkpoint.dir");
        }
        // Spark deletes its own folder even if the JVM is interrupted.
        return (parent == null ? "file:" + SparkFiles.getRootDirectory() : parent) + "/layph-" + UUID.randomUUID();
    }

    /** Broadcasts the Hadoop settings, which are large, so that each executor receives them only once. */
    private Storage.Hadoop hadoop() {
        Broadcast<SerializableConfiguration> settings =
                context().broadcast(new SerializableConfiguration(context().hadoopConfiguration()));
        return () -> settings.value().value();
    }

    private JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark.sparkContext());
    }
}

package org.layph.submit;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.layph.formats.BatchSource;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateFiles;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;

/**
 * Keeps PageRank current from a folder into which files of updates arrive, one batch a file. The program can be killed
 * and restarted at any moment: Spark replays its last micro-batch, and Layph skips that if it is already applied.
 */
public final class StreamingRanks {
    private StreamingRanks() {}

    /** Takes the graph, the folder of updates, a folder for the state, and optionally "once" to stop at the end. */
    public static void main(String[] arguments) throws StreamingQueryException, TimeoutException {
        if (arguments.length < 3 || arguments.length > 4 || (arguments.length == 4 && !arguments[3].equals("once"))) {
            throw new IllegalArgumentException("usage: StreamingRanks GRAPH UPDATES_FOLDER STATE_FOLDER [once]");
        }
        SparkSession spark = SparkSession.builder().appName("StreamingRanks").getOrCreate();
        SparkLayph.Builder builder = SparkLayph.builder(spark).checkpoints(arguments[2] + "/layph");
        try (SparkLayph layph = builder.canResume() ? builder.resume() : builder.read(arguments[0])) {
            SparkQuery rank = layph.query(Algorithms.pageRank());
            spark.readStream()
                    .option("wholetext", true)
                    .option("maxFilesPerTrigger", 1)
                    .text(arguments[1])
                    .writeStream()
                    .option("checkpointLocation", arguments[2] + "/stream")
                    .trigger(arguments.length == 4 ? Trigger.AvailableNow() : Trigger.ProcessingTime(0))
                    .foreachBatch((Dataset<Row> files, Long id) -> {
                        boolean fresh = layph.applyOnce(parse(files, id), id).isPresent();
                        System.out.println("micro-batch " + id + (fresh ? "" : " (a replay)") + ": " + rank.top(3));
                    })
                    .start()
                    .awaitTermination();
        }
    }

    /** Parses a micro-batch. Each file is one row, so its lines keep their order. */
    private static UpdateBatch parse(Dataset<Row> files, long id) {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (Row file : files.collectAsList()) {
            InputStream text = new ByteArrayInputStream(file.getString(0).getBytes(StandardCharsets.UTF_8));
            try (BatchSource source =
                    UpdateFiles.open(text, "micro-batch " + id, UpdateFiles.UNTIL_COMMIT, ReadOptions.DEFAULT)) {
                Stream.generate(source::next)
                        .takeWhile(Optional::isPresent)
                        .forEach(some -> some.orElseThrow().updates().forEach(batch::add));
            }
        }
        return batch.build();
    }
}

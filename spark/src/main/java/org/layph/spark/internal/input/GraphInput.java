package org.layph.spark.internal.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.graph.GraphLoader;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.spark.internal.transport.Storage;

/** Decides who reads a graph: the executors if its format can be read in parts, and otherwise the driver. */
public final class GraphInput {
    private GraphInput() {}

    public static EdgeSource open(
            SparkSession spark, String path, ReadSettings settings, Storage.Hadoop hadoop, Monitor monitor) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        if (settings.rules().skipBadRows()) {
            throw new InputFault(path, 0, "Spark cannot skip bad rows, since its tasks could not report them");
        }
        Optional<Path> local = EdgeFiles.localPath(path, hadoop);
        if (local.isPresent() && !isReadInParts(local.get(), settings, hadoop)) {
            monitor.notice(
                    path + ": the driver reads this format whole; executors read edge lists and Parquet in parts");
            return of(context, GraphLoader.load(local.get(), settings).graph());
        }
        EdgeFiles files = new EdgeFiles(path, settings, hadoop);
        if (files.areParquet()) {
            return of(spark.read().parquet(path), path, settings);
        }
        Path vertexFile = settings.vertexFile() != null
                ? settings.vertexFile()
                : local.map(GraphLoader::siblingVertexFile).orElse(null);
        return withVertices(context, files.source(context, monitor), vertexFile, settings);
    }

    public static EdgeSource of(Dataset<Row> rows, String name, ReadSettings settings) {
        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext());
        return withVertices(context, EdgeRows.of(rows, name, settings), settings.vertexFile(), settings);
    }

    /** A zip file may hold a list of vertices too, which only the reader of whole graphs looks for. */
    private static boolean isReadInParts(Path file, ReadSettings settings, Storage.Hadoop hadoop) {
        if (GraphLoader.isBinary(file, settings) || file.toString().matches("(?is).*\\.(zip|tgz|tar(\\.\\w+)?)")) {
            return false;
        }
        if (!Files.isRegularFile(file)) {
            return true;
        }
        EdgeFiles files = new EdgeFiles(file.toString(), settings, hadoop);
        return files.areParquet() || files.format() == GraphFormat.EDGE_LIST;
    }

    /** The driver reads the list of vertices. */
    private static EdgeSource withVertices(
            JavaSparkContext spark, EdgeSource edges, @Nullable Path file, ReadSettings settings) {
        if (file == null) {
            return edges;
        }
        JavaRDD<byte[]> vertices =
                of(spark, GraphLoader.loadVertices(file, settings)).blocks();
        return new EdgeSource(edges.blocks().union(vertices), edges.undirected(), edges.countCheck());
    }

    private static EdgeSource of(JavaSparkContext spark, Graph graph) {
        List<byte[]> blocks = EdgeBlock.of(GraphStore.of(graph));
        // A few blocks to a task keep it well under Spark's limit on the size of a message.
        int tasks = Math.max(spark.defaultParallelism(), blocks.size() / 32);
        return new EdgeSource(spark.parallelize(blocks, tasks), !graph.isDirected(), counts -> {});
    }
}

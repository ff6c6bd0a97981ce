package org.layph.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.RDDBlockId;
import org.layph.VertexValue;
import org.layph.formats.GraphFiles;
import org.layph.graph.Graph;

/** The one session of these tests. It binds to loopback only, and Spark stops it when the JVM ends. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2, 2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();

    private LocalSpark() {}

    static SparkLayph.Builder builder() {
        return SparkLayph.builder(SESSION);
    }

    static String write(Graph graph, Path folder) {
        Path file = folder.resolve(UUID.randomUUID() + ".txt");
        GraphFiles.write(graph, file);
        return file.toString();
    }

    /** Takes some parts out of Spark's cache, as the loss of an executor does. */
    static void lose(IntPredicate parts) {
        JavaSparkContext.fromSparkContext(SESSION.sparkContext())
                .getPersistentRDDs()
                .forEach((id, rdd) -> IntStream.range(0, rdd.getNumPartitions())
                        .filter(parts)
                        .forEach(part -> SparkEnv.get().blockManager().removeBlock(new RDDBlockId(id, part), true)));
    }

    static List<VertexValue> all(SparkQuery query) {
        List<VertexValue> values = new ArrayList<>();
        query.forEach(values::add);
        return values;
    }
}

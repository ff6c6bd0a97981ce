package org.layph.spark.internal.driver;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.layph.graph.VertexId;
import org.layph.spark.internal.part.PartSettings;

/** One graph on one cluster, behind a lock: a reader sees the state before a batch or after it. */
public final class Deployment {
    private final Coordinator coordinator;
    private final Results results;
    private final Runnable cleanUp;
    private boolean closed;

    Deployment(SparkSession spark, PartSettings setup, Journal journal, DriverSettings options, Runnable cleanUp) {
        this.cleanUp = cleanUp;
        coordinator = new Coordinator(JavaSparkContext.fromSparkContext(spark.sparkContext()), setup, journal, options);
        results = new Results(spark, setup.storage(), coordinator);
        results.clear();
    }

    public synchronized <T> T call(Function<Coordinator, T> action) {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
        return action.apply(coordinator);
    }

    public <T> T read(Function<Results, T> reader) {
        return call(open -> reader.apply(results));
    }

    /** Visits every vertex with one value for each query. The array of values is reused for the next vertex. */
    public void forEach(List<Registration> queries, BiConsumer<VertexId, double[]> visitor) {
        read(open -> {
            open.forEach(queries, visitor);
            return queries;
        });
    }

    public synchronized void remove(Registration query) {
        if (!closed) {
            coordinator.remove(query);
        }
    }

    public synchronized void close() {
        if (!closed) {
            closed = true;
            try {
                coordinator.close();
                results.clear();
            } finally {
                cleanUp.run();
            }
        }
    }
}

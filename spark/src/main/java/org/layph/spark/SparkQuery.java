package org.layph.spark;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.spark.internal.driver.Deployment;
import org.layph.spark.internal.driver.Registration;

/**
 * One program's result, kept current on Spark. Reading a query whose program has failed throws that
 * {@link ProgramException}, and reading a closed one throws {@link IllegalStateException}.
 */
public final class SparkQuery implements AutoCloseable {
    private final Deployment deployment;
    private final Registration query;
    private final SparkReport firstReport;

    SparkQuery(Deployment deployment, Registration query, SparkReport firstReport) {
        this.deployment = deployment;
        this.query = query;
        this.firstReport = firstReport;
    }

    /** Returns the program. */
    public Program program() {
        return query.program();
    }

    /** Returns what computing the query for the first time cost. */
    public SparkReport firstReport() {
        return firstReport;
    }

    /**
     * Returns a vertex's value. That may take a Spark job, so ask for many at once with {@link #values(Collection)}.
     *
     * @throws NoSuchElementException if there is no such vertex
     */
    public double value(VertexId vertex) {
        Double value = values(List.of(vertex)).get(vertex);
        if (value == null) {
            throw new NoSuchElementException("the graph has no vertex " + vertex);
        }
        return value;
    }

    /** See {@link #value(VertexId)}. */
    public double value(long vertex) {
        return value(VertexId.of(vertex));
    }

    /** See {@link #value(VertexId)}. */
    public double value(String vertex) {
        return value(VertexId.of(vertex));
    }

    /** Returns the values of those of these vertices that exist, in the order of their ids. */
    public Map<VertexId, Double> values(Collection<VertexId> vertices) {
        return deployment.read(results -> results.lookUp(query, vertices));
    }

    /** Returns every vertex with its value, in the columns {@code vertex} and {@code value}. The vertex is a long, or a string if
     * any id is a name. Where values are labels and ids are not their own labels, a third column, {@code label}, has the vertex
     * that each stands for. The rows do not change with later batches, and can be read until the engine is closed. */
    public Dataset<Row> values() {
        return deployment.read(results -> results.dataset(query));
    }

    /** Returns the vertex that a value stands for now, as {@link Query#label} does. It takes no Spark job. */
    public Optional<VertexId> label(double value) {
        return deployment.read(results -> results.label(query, value));
    }

    /** Visits every vertex with its value on the driver, in the order of the ids, without ever holding them all. */
    public void forEach(Consumer<VertexValue> visitor) {
        deployment.forEach(List.of(query), (vertex, values) -> visitor.accept(new VertexValue(vertex, values[0])));
    }

    /** Returns the best vertices, as {@link Query#top} does. */
    public List<VertexValue> top(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count must not be negative, but is " + count);
        }
        return deployment.read(results -> results.top(query, count));
    }

    /** Stops keeping the result current. Closing twice does no harm. */
    @Override
    public void close() {
        deployment.remove(query);
    }

    Registration in(Deployment engine) {
        if (!engine.equals(deployment)) {
            throw new IllegalArgumentException("the query belongs to another engine");
        }
        return query;
    }
}

package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;

/** One graph with the same queries on Spark and on one machine, where they are computed from scratch each time. */
final class Twins implements AutoCloseable {
    /** The engine's default, and the error of the other side. */
    static final double TOLERANCE = 1.001e-6;

    final Layph single;
    final SparkLayph spark;
    final Map<Query, SparkQuery> queries = new LinkedHashMap<>();

    Twins(Graph graph, SparkLayph spark) {
        single = Layph.builder(graph)
                .mode(Mode.RESTART)
                .tolerance(1e-10)
                .threads(1)
                .build();
        this.spark = spark;
    }

    SparkQuery query(Program program) {
        SparkQuery query = spark.query(program);
        queries.put(single.query(program), query);
        return query;
    }

    SparkReport apply(UpdateBatch batch) {
        SparkReport report = spark.apply(batch);
        assertThat(report.failures()).isEmpty();
        assertThat(report.absent()).isEqualTo(single.apply(batch).absent());
        return report;
    }

    /** Looks every vertex up, which takes one job and no file. */
    void assertAgree(String when) {
        List<VertexId> vertices = single.graph().vertices();
        queries.forEach((expected, query) -> Reference.assertAgree(
                query.program().name() + " " + when,
                query.values(vertices).entrySet().stream()
                        .map(entry -> new VertexValue(entry.getKey(), entry.getValue()))
                        .toList(),
                expected.values(),
                expected.policy() == Policy.MF ? TOLERANCE : 0));
    }

    @Override
    public void close() {
        spark.close();
        single.close();
    }
}

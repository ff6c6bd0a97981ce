package org.layph.submit.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.VertexValue;
import org.layph.cli.internal.OutputOptions;
import org.layph.cli.internal.Terminal;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;

/** The values of some queries side by side, one row for each vertex, as the command writes them. */
record Rows(SparkLayph layph, List<SparkQuery> queries, List<VertexId> sources) {
    /** On Spark a label is the id itself. */
    static Optional<VertexId> labelOf(double value) {
        return value == (double) (long) value ? Optional.of(VertexId.of((long) value)) : Optional.empty();
    }

    Program sample() {
        return queries.get(0).program();
    }

    String title(String stem, int query) {
        return queries.size() > 1 ? stem + "_" + sources.get(query) : stem;
    }

    void cell(ResultWriter writer, double value) {
        labelOf(value).filter(id -> sample().valuesAreLabels()).ifPresentOrElse(writer::id, () -> writer.number(value));
    }

    void forEach(BiConsumer<VertexId, double[]> visitor) {
        layph.forEach(queries, visitor);
    }

    /** The first query chooses and orders the best rows. */
    void write(OutputOptions options, Terminal terminal) {
        List<String> header = Stream.concat(
                        Stream.of("vertex"),
                        IntStream.range(0, queries.size()).mapToObj(query -> title("value", query)))
                .toList();
        options.write(header, terminal, writer -> {
            BiConsumer<VertexId, double[]> row = (vertex, values) -> {
                writer.id(vertex);
                Arrays.stream(values).forEach(value -> cell(writer, value));
                writer.endRow();
            };
            options.top().ifPresentOrElse(count -> forBest(count, row), () -> forEach(row));
        });
    }

    private void forBest(int count, BiConsumer<VertexId, double[]> visitor) {
        List<VertexId> best =
                queries.get(0).top(count).stream().map(VertexValue::vertex).toList();
        List<Map<VertexId, Double>> columns =
                queries.stream().map(query -> query.values(best)).toList();
        for (VertexId vertex : best) {
            visitor.accept(
                    vertex,
                    columns.stream()
                            .mapToDouble(column -> requireNonNull(column.get(vertex)))
                            .toArray());
        }
    }
}

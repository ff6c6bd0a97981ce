package org.layph.submit.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.ValueChanges;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.spark.SparkQuery;

/**
 * One value of a result row.
 *
 * @param label the vertex that the value stands for, if the value is a label. A later batch may relabel that vertex.
 */
record Cell(double value, Optional<VertexId> label) {
    static final Cell ABSENT = new Cell(Double.NaN, Optional.empty());

    /** Makes the cells of a row. A label look-up takes the engine's lock, so only programs with labels do one. */
    static List<Cell> row(List<SparkQuery> queries, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(column -> new Cell(
                        values[column],
                        queries.get(column).program().valuesAreLabels()
                                ? queries.get(column).label(values[column])
                                : Optional.empty()))
                .toList();
    }

    void writeTo(ResultWriter writer) {
        label.ifPresentOrElse(writer::id, () -> writer.number(value));
    }

    boolean differsFrom(Cell other, double threshold) {
        if (label.isPresent() || other.label.isPresent()) {
            return !label.equals(other.label);
        }
        return Double.isNaN(other.value) || ValueChanges.exceeds(other.value, value, threshold, true);
    }
}

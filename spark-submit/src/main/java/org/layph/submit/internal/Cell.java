package org.layph.submit.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.ValueChanges;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.spark.SparkQuery;

/**
 * A value as it is written.
 *
 * @param label the vertex that it stands for, if it is a label. Another batch may give that vertex another number.
 */
record Cell(double value, Optional<VertexId> label) {
    static final Cell ABSENT = new Cell(Double.NaN, Optional.empty());

    /** Looking a label up takes the engine's lock, so it is done only for programs that have labels. */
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

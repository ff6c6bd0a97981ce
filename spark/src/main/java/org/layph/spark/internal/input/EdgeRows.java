package org.layph.spark.internal.input;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.table.DirectionColumns;
import org.layph.formats.internal.table.WeightChoice;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

/** Reads edges from the rows of a Dataset. */
final class EdgeRows {
    private static final Set<DataType> INTEGERS =
            Set.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

    private EdgeRows() {}

    /** The name is what messages call the rows. */
    static EdgeSource of(Dataset<Row> rows, String name, ReadSettings settings) {
        WeightRange weights = settings.weights();
        ReadSettings.Columns given = settings.columns();
        List<Column> columns = new ArrayList<>();
        columns.add(
                vertexColumn(rows, name, given.source() == null ? List.of("source", "src") : List.of(given.source())));
        columns.add(
                vertexColumn(rows, name, given.target() == null ? List.of("target", "dst") : List.of(given.target())));
        Optional<StructField> weight = given.weight() == null
                ? chooseWeight(rows, name, settings)
                : Optional.of(require(rows, name, List.of(given.weight())));
        weight.filter(field -> !settings.unweighted()).ifPresent(field -> {
            if (!(field.dataType() instanceof NumericType)) {
                throw wrongType(name, field, "numbers");
            }
            columns.add(columnOf(rows, field).cast(DataTypes.DoubleType));
        });
        JavaRDD<byte[]> blocks = rows.select(columns.toArray(Column[]::new))
                .javaRDD()
                .mapPartitionsWithIndex(
                        (partition, iterator) -> EdgeBlock.read(partition, block -> {
                            if (iterator.hasNext()) {
                                add(iterator.next(), block, name, weights);
                            }
                            return iterator.hasNext();
                        }),
                        false);
        return new EdgeSource(blocks, false, counts -> {});
    }

    /** Chooses among the columns of numbers as one machine does, and says so if that was not plain. */
    private static Optional<StructField> chooseWeight(Dataset<Row> rows, String name, ReadSettings settings) {
        Lines messages = new Lines(Input.of(InputStream.nullInputStream(), name), settings);
        DirectionColumns.checkUnused(messages, new ColumnNames(List.of(rows.columns())));
        List<String> numeric = Arrays.stream(rows.schema().fields())
                .filter(field -> field.dataType() instanceof NumericType)
                .map(StructField::name)
                .toList();
        return find(rows, "weight")
                .or(() -> WeightChoice.among(messages, numeric).flatMap(column -> {
                    messages.notice(
                            "weight",
                            0,
                            "the column " + Lines.quote(column) + " was taken for the weight; --no-weights ignores it");
                    return find(rows, column);
                }));
    }

    private static StructField require(Dataset<Row> rows, String name, List<String> synonyms) {
        return synonyms.stream()
                .flatMap(column -> find(rows, column).stream())
                .findFirst()
                .orElseThrow(() -> new InputFault(
                        name,
                        0,
                        "no column is called " + String.join(" or ", synonyms) + "; there are "
                                + String.join(", ", rows.columns())));
    }

    private static Column vertexColumn(Dataset<Row> rows, String name, List<String> synonyms) {
        StructField field = require(rows, name, synonyms);
        if (field.dataType() instanceof StringType) {
            return columnOf(rows, field);
        }
        if (!INTEGERS.contains(field.dataType())) {
            throw wrongType(name, field, "integers or strings");
        }
        return columnOf(rows, field).cast(DataTypes.LongType);
    }

    /** By its name in any message case, or by its number from 1. */
    private static Optional<StructField> find(Dataset<Row> rows, String column) {
        StructField[] fields = rows.schema().fields();
        return IntStream.range(0, fields.length)
                .filter(i -> fields[i].name().equalsIgnoreCase(column) || column.equals(Integer.toString(i + 1)))
                .mapToObj(i -> fields[i])
                .findFirst();
    }

    /** Quoted, or a point in the name would be read as a field of a struct. */
    private static Column columnOf(Dataset<Row> rows, StructField field) {
        return rows.col("`" + field.name().replace("`", "``") + "`");
    }

    private static InputFault wrongType(String name, StructField field, String wanted) {
        return new InputFault(
                name,
                0,
                "the column " + field.name() + " must hold " + wanted + ", not "
                        + field.dataType().simpleString());
    }

    private static void add(Row row, EdgeBlock block, String name, WeightRange range) {
        if (row.isNullAt(0) || "".equals(row.get(0)) || "".equals(row.get(1))) {
            throw new InputFault(name, 0, "the row " + row + " lacks a vertex");
        }
        VertexId source = id(row.get(0));
        if (row.isNullAt(1)) {
            block.add(source, source, EdgeBlock.NO_EDGE);
            return;
        }
        double weight = row.size() < 3 || row.isNullAt(2) ? 1 : row.getDouble(2) + 0.0;
        if (!Double.isFinite(weight) || !range.contains(weight)) {
            String wanted = Double.isFinite(weight) ? range.toString() : "a finite number";
            throw new InputFault(name, 0, "the weight in the row " + row + " must be " + wanted);
        }
        block.add(source, id(row.get(1)), weight);
    }

    private static VertexId id(Object cell) {
        return cell instanceof Long number ? VertexId.of(number) : VertexId.of(cell.toString());
    }
}

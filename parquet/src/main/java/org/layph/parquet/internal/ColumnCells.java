package org.layph.parquet.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.layph.formats.internal.records.Records;

/** The values of one column, as the numbers and texts that their logical type stands for. */
final class ColumnCells {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final SchemaElement field;
    private final ColumnReader reader;
    private final int levelOfValue;

    ColumnCells(SchemaElement field, PageReader pages) {
        this.field = field;
        levelOfValue = field.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
        PrimitiveType type = new PrimitiveType(
                PrimitiveType.Repetition.OPTIONAL,
                PrimitiveType.PrimitiveTypeName.valueOf(
                        field.getType() == Type.BYTE_ARRAY
                                ? "BINARY"
                                : field.getType().name()),
                field.getType_length(),
                field.getName());
        reader = new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {field.getName()}, type, 0, levelOfValue),
                pages,
                new PrimitiveConverter() {},
                null);
    }

    void next(Records.Row row) {
        if (reader.getCurrentDefinitionLevel() < levelOfValue) {
            row.absent();
        } else {
            switch (field.getType()) {
                case BOOLEAN -> row.number(String.valueOf(reader.getBoolean()));
                case FLOAT -> row.number(String.valueOf(reader.getFloat()));
                case DOUBLE -> row.number(String.valueOf(reader.getDouble()));
                case INT32 ->
                    integer(
                            field.getConverted_type() == ConvertedType.UINT_32
                                    ? Integer.toUnsignedLong(reader.getInteger())
                                    : reader.getInteger(),
                            row);
                case INT64 -> integer(reader.getLong(), row);
                case INT96 -> {
                    ByteBuffer time =
                            ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
                    row.text(Instant.EPOCH
                            .plusNanos(time.getLong())
                            .plus(time.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                            .toString());
                }
                case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                    bytes(reader.getBinary().getBytes(), row);
            }
        }
        reader.consume();
    }

    private void integer(long value, Records.Row row) {
        ConvertedType type = field.getConverted_type();
        if (field.isSetLogicalType() && field.getLogicalType().isSetTIMESTAMP()) {
            TimeUnit unit = field.getLogicalType().getTIMESTAMP().getUnit();
            row.text(Instant.EPOCH
                    .plus(
                            value,
                            unit.isSetMILLIS()
                                    ? ChronoUnit.MILLIS
                                    : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS)
                    .toString());
        } else if (type == ConvertedType.TIMESTAMP_MILLIS || type == ConvertedType.TIMESTAMP_MICROS) {
            row.text(Instant.EPOCH
                    .plus(value, type == ConvertedType.TIMESTAMP_MILLIS ? ChronoUnit.MILLIS : ChronoUnit.MICROS)
                    .toString());
        } else if (type == ConvertedType.DATE) {
            row.text(LocalDate.ofEpochDay(value).toString());
        } else if (type == ConvertedType.DECIMAL) {
            row.number(BigDecimal.valueOf(value, field.getScale()).toString());
        } else {
            row.number(type == ConvertedType.UINT_64 ? Long.toUnsignedString(value) : Long.toString(value));
        }
    }

    /** Bytes that are not UTF-8 are written in hexadecimal, so that different ids stay different. */
    private void bytes(byte[] value, Records.Row row) {
        if (field.getConverted_type() == ConvertedType.DECIMAL) {
            row.number(new BigDecimal(new BigInteger(value), field.getScale()).toString());
            return;
        }
        if (field.isSetLogicalType() && field.getLogicalType().isSetUUID()) {
            ByteBuffer halves = ByteBuffer.wrap(value);
            row.text(new UUID(halves.getLong(), halves.getLong()).toString());
            return;
        }
        String text = new String(value, StandardCharsets.UTF_8);
        boolean isText = field.getType() == Type.BYTE_ARRAY
                && (text.indexOf('\uFFFD') < 0 || Arrays.equals(value, text.getBytes(StandardCharsets.UTF_8)));
        row.text(isText ? text : "0x" + HexFormat.of().formatHex(value));
    }
}

package org.layph.parquet.internal;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.formats.internal.output.TextOutput;

/** Results as Parquet. A column's type depends on all its cells, so the table is held until it is flushed. */
final class ParquetResults implements ResultWriter {
    private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
    private static final int ROWS_IN_GROUP = 1 << 17;

    /** A column of integers becomes one of doubles with its first double, and one of strings with its first text. */
    private static final class Column {
        private final LongArrayList bits = new LongArrayList();
        private final BitSet doubles = new BitSet();
        private final BitSet nulls = new BitSet();
        private final Int2ObjectOpenHashMap<String> texts = new Int2ObjectOpenHashMap<>();

        Type type() {
            return !texts.isEmpty() ? Type.BYTE_ARRAY : doubles.isEmpty() ? Type.INT64 : Type.DOUBLE;
        }

        /** Writes which of some rows have a value: the length in bytes, and then one run of bit-packed groups of 8. */
        private void writeDefinitionLevels(int from, int to, ByteArrayOutputStream page) {
            BitSet defined = nulls.get(from, to);
            defined.flip(0, to - from);
            int groups = (to - from + 7) / 8;
            ByteArrayOutputStream run = new ByteArrayOutputStream();
            for (int header = (groups << 1) | 1; header != 0; header >>>= 7) {
                run.write((header & 0x7f) | (header > 0x7f ? 0x80 : 0));
            }
            run.writeBytes(Arrays.copyOf(defined.toByteArray(), groups));
            page.writeBytes(littleEndian(run.size(), Integer.BYTES));
            page.writeBytes(run.toByteArray());
        }

        /** Returns some rows in the plain encoding. */
        byte[] encode(int from, int to) {
            ByteArrayOutputStream page = new ByteArrayOutputStream();
            Type type = type();
            if (!nulls.isEmpty()) {
                writeDefinitionLevels(from, to, page);
            }
            for (int row = nulls.nextClearBit(from); row < to; row = nulls.nextClearBit(row + 1)) {
                long stored = bits.getLong(row);
                if (type == Type.BYTE_ARRAY) {
                    byte[] text = texts.getOrDefault(
                                    row,
                                    doubles.get(row)
                                            ? TextOutput.format(Double.longBitsToDouble(stored))
                                            : String.valueOf(stored))
                            .getBytes(StandardCharsets.UTF_8);
                    page.writeBytes(littleEndian(text.length, Integer.BYTES));
                    page.writeBytes(text);
                } else {
                    page.writeBytes(littleEndian(
                            type == Type.DOUBLE && !doubles.get(row)
                                    ? Double.doubleToLongBits((double) stored)
                                    : stored,
                            Long.BYTES));
                }
            }
            return page.toByteArray();
        }
    }

    private final OutputStream stream;
    private final List<String> header;
    private final List<Column> columns;
    private int next;
    private int rows;
    private long position;

    ParquetResults(OutputStream stream, List<String> header) {
        this.stream = stream;
        this.header = header;
        columns = header.stream().map(name -> new Column()).toList();
    }

    @Override
    public ResultWriter text(String text) {
        columns.get(next).texts.put(rows, text);
        return integer(0);
    }

    @Override
    public ResultWriter integer(long value) {
        columns.get(next++).bits.add(value);
        return this;
    }

    @Override
    public ResultWriter number(double value) {
        columns.get(next).doubles.set(rows);
        return integer(Double.doubleToLongBits(value));
    }

    @Override
    public ResultWriter empty() {
        columns.get(next).nulls.set(rows);
        return integer(0);
    }

    /** A vector that is shorter than the header is filled up with NaN. */
    @Override
    public void endRow() {
        while (next < columns.size()) {
            number(Double.NaN);
        }
        next = 0;
        rows++;
    }

    @Override
    public void flush() {
        try {
            write(MAGIC);
            List<RowGroup> groups = new ArrayList<>();
            for (int from = 0; from < rows; from += ROWS_IN_GROUP) {
                groups.add(writeGroup(from, Math.min(rows, from + ROWS_IN_GROUP)));
            }
            List<SchemaElement> schema =
                    new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
            for (int column = 0; column < columns.size(); column++) {
                Type type = columns.get(column).type();
                SchemaElement field = new SchemaElement(header.get(column))
                        .setType(type)
                        .setRepetition_type(
                                columns.get(column).nulls.isEmpty()
                                        ? FieldRepetitionType.REQUIRED
                                        : FieldRepetitionType.OPTIONAL);
                schema.add(type == Type.BYTE_ARRAY ? field.setConverted_type(ConvertedType.UTF8) : field);
            }
            ByteArrayOutputStream footer = new ByteArrayOutputStream();
            Util.writeFileMetaData(new FileMetaData(1, schema, rows, groups).setCreated_by("layph"), footer);
            write(footer.toByteArray());
            write(littleEndian(footer.size(), Integer.BYTES));
            write(MAGIC);
            stream.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    /** Each column of a group is one page. */
    private RowGroup writeGroup(int from, int to) throws IOException {
        long groupStart = position;
        List<ColumnChunk> chunks = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            byte[] values = columns.get(column).encode(from, to);
            ByteArrayOutputStream pageHeader = new ByteArrayOutputStream();
            Util.writePageHeader(
                    new PageHeader(PageType.DATA_PAGE, values.length, values.length)
                            .setData_page_header(
                                    new DataPageHeader(to - from, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                    pageHeader);
            long start = position;
            write(pageHeader.toByteArray());
            write(values);
            chunks.add(new ColumnChunk(start)
                    .setMeta_data(new ColumnMetaData(
                            columns.get(column).type(),
                            List.of(Encoding.PLAIN),
                            List.of(header.get(column)),
                            CompressionCodec.UNCOMPRESSED,
                            to - from,
                            position - start,
                            position - start,
                            start)));
        }
        return new RowGroup(chunks, position - groupStart, to - from);
    }

    private void write(byte[] bytes) throws IOException {
        stream.write(bytes);
        position += bytes.length;
    }

    private static byte[] littleEndian(long value, int length) {
        return Arrays.copyOf(
                ByteBuffer.allocate(Long.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(value)
                        .array(),
                length);
    }
}

package org.layph.parquet.internal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Records;
import org.layph.formats.internal.text.Fields;

/** The rows of a Parquet file. It holds one row group at a time, compressed. Lists and structs are not decoded. */
final class ParquetRecords implements Records {
    private static final int TRAILER = 8;

    private final SeekableByteChannel file;
    private final String name;
    private final List<SchemaElement> fields = new ArrayList<>();
    private final List<Optional<ColumnCells>> cells = new ArrayList<>();
    private final Iterator<RowGroup> groups;
    private long leftInGroup;
    private long rows;

    ParquetRecords(SeekableByteChannel file, String name) {
        this.file = file;
        this.name = name;
        try {
            FileMetaData footer = readFooter();
            // The schema lists a tree in preorder, with the root first.
            long nested = 0;
            for (SchemaElement field : footer.getSchema().subList(1, footer.getSchemaSize())) {
                if (nested == 0) {
                    fields.add(field);
                } else {
                    nested--;
                }
                nested += field.getNum_children();
            }
            groups = footer.getRow_groups().iterator();
        } catch (IOException | RuntimeException damage) {
            throw damaged(damage);
        }
    }

    private FileMetaData readFooter() throws IOException {
        ByteBuffer trailer =
                ByteBuffer.wrap(read(file.size() - TRAILER, TRAILER)).order(ByteOrder.LITTLE_ENDIAN);
        int length = trailer.getInt();
        String magic = StandardCharsets.ISO_8859_1.decode(trailer).toString();
        if (!magic.equals("PAR1")) {
            throw new InputFault(
                    name,
                    0,
                    magic.equals("PARE")
                            ? "the Parquet file is encrypted"
                            : "the Parquet file is truncated: it has no footer");
        }
        return Util.readFileMetaData(new ByteArrayInputStream(read(file.size() - TRAILER - length, length)));
    }

    private byte[] read(long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > file.size() - position) {
            throw new EOFException("a part of it lies beyond its end");
        }
        return Channels.newInputStream(file.position(position)).readNBytes(Math.toIntExact(length));
    }

    @Override
    public List<String> columns() {
        return fields.stream().map(SchemaElement::getName).toList();
    }

    @Override
    public long next(Row row) {
        try {
            while (leftInGroup == 0 && groups.hasNext()) {
                open(groups.next());
            }
            if (leftInGroup == 0) {
                return 0;
            }
            for (Optional<ColumnCells> column : cells) {
                column.ifPresentOrElse(values -> values.next(row), () -> row.number(Fields.NESTED));
            }
            leftInGroup--;
            return ++rows;
        } catch (IOException | RuntimeException damage) {
            throw damaged(damage);
        }
    }

    private void open(RowGroup group) throws IOException {
        leftInGroup = group.getNum_rows();
        cells.clear();
        for (SchemaElement field : leftInGroup == 0 ? List.<SchemaElement>of() : fields) {
            if (!field.isSetType() || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
                cells.add(Optional.empty());
                continue;
            }
            ColumnMetaData chunk = group.getColumns().stream()
                    .map(ColumnChunk::getMeta_data)
                    .filter(column -> column.getPath_in_schema().equals(List.of(field.getName())))
                    .findFirst()
                    .orElseThrow();
            if (chunk.getNum_values() != leftInGroup) {
                throw new IOException("a column has another number of rows than its group");
            }
            long dictionary = chunk.getDictionary_page_offset();
            long start =
                    dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
            cells.add(Optional.of(new ColumnCells(
                    field, new ChunkPages(read(start, chunk.getTotal_compressed_size()), chunk, name))));
        }
    }

    /** The Parquet library answers damaged data with exceptions of many kinds. */
    private InputFault damaged(Exception cause) {
        Cancellation.check();
        Throwable root = cause;
        while (root.getCause() != null && !(root instanceof InputFault)) {
            root = root.getCause();
        }
        return root instanceof InputFault fault
                ? fault
                : new InputFault(
                        name,
                        rows == 0 ? 0 : rows + 1,
                        "the Parquet file is damaged or truncated: "
                                + Objects.requireNonNullElse(root.getMessage(), "its data cannot be decoded"));
    }
}

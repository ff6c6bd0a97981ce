package org.layph.parquet.internal;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;

/** The pages of one column in one row group, each decompressed when it is needed. */
final class ChunkPages implements PageReader {
    private static final int SNAPPY_WINDOW = 1 << 16;

    private final ByteArrayInputStream bytes;
    private final ColumnMetaData chunk;
    private final String file;

    ChunkPages(byte[] bytes, ColumnMetaData chunk, String file) {
        this.bytes = new ByteArrayInputStream(bytes);
        this.chunk = chunk;
        this.file = file;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            PageHeader header = Util.readPageHeader(bytes);
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                bytes.reset();
                return null;
            }
            DictionaryPageHeader page = header.getDictionary_page_header();
            if (page.getNum_values() > header.getUncompressed_page_size()) {
                throw new IOException("a dictionary has more entries than bytes");
            }
            return new DictionaryPage(
                    decompress(body(header), 0, header.getUncompressed_page_size()),
                    page.getNum_values(),
                    encoding(page.getEncoding()));
        } catch (IOException damage) {
            throw new UncheckedIOException(damage);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = Util.readPageHeader(bytes);
            byte[] body = body(header);
            int size = header.getUncompressed_page_size();
            if (header.getType() == PageType.DATA_PAGE) {
                DataPageHeader page = header.getData_page_header();
                return new DataPageV1(
                        decompress(body, 0, size),
                        page.getNum_values(),
                        size,
                        null,
                        encoding(page.getRepetition_level_encoding()),
                        encoding(page.getDefinition_level_encoding()),
                        encoding(page.getEncoding()));
            }
            // In the second version of a page, the levels come first and are never compressed.
            DataPageHeaderV2 page = header.getData_page_header_v2();
            int repetitions = page.getRepetition_levels_byte_length();
            int levels = repetitions + page.getDefinition_levels_byte_length();
            BytesInput values = page.isIs_compressed() && body.length > levels
                    ? decompress(body, levels, size - levels)
                    : BytesInput.from(body, levels, body.length - levels);
            return DataPageV2.uncompressed(
                    page.getNum_rows(),
                    page.getNum_nulls(),
                    page.getNum_values(),
                    BytesInput.from(body, 0, repetitions),
                    BytesInput.from(body, repetitions, levels - repetitions),
                    encoding(page.getEncoding()),
                    values,
                    null);
        } catch (IOException damage) {
            throw new UncheckedIOException(damage);
        }
    }

    private byte[] body(PageHeader header) throws IOException {
        byte[] body = bytes.readNBytes(header.getCompressed_page_size());
        CRC32 checksum = new CRC32();
        checksum.update(body);
        if (body.length < header.getCompressed_page_size()
                || (header.isSetCrc() && header.getCrc() != (int) checksum.getValue())) {
            throw new IOException("a page is cut short or fails its checksum");
        }
        return body;
    }

    private BytesInput decompress(byte[] body, int from, int size) throws IOException {
        InputStream packed = new ByteArrayInputStream(body, from, body.length - from);
        try (InputStream plain =
                switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> packed;
                    case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
                    case GZIP -> new GZIPInputStream(packed);
                    case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
                    case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
                    default ->
                        throw new InputFault(
                                file,
                                0,
                                "the Parquet compression " + chunk.getCodec()
                                        + " is not supported; write it with Snappy, Zstandard or gzip");
                }) {
            byte[] page = plain.readNBytes(size);
            if (page.length < size) {
                throw new EOFException("a page is cut short");
            }
            return BytesInput.from(page);
        }
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}

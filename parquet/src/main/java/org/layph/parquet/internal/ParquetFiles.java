package org.layph.parquet.internal;

import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.formats.internal.records.ParquetSupport;
import org.layph.formats.internal.records.Records;

/** The service that {@code layph-formats} looks for. */
public final class ParquetFiles implements ParquetSupport {
    @Override
    public Records read(SeekableByteChannel file, String name) {
        return new ParquetRecords(file, name);
    }

    @Override
    public ResultWriter writer(OutputStream stream, List<String> header) {
        return new ParquetResults(stream, header);
    }
}

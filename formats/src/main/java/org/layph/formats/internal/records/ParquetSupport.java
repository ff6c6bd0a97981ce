package org.layph.formats.internal.records;

import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.ServiceLoader;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.output.ResultWriter;

/** Parquet, which a module of its own provides, since its libraries are large and clash with those of Spark. */
public interface ParquetSupport {
    /** Opens a file, which messages call by this name. */
    Records read(SeekableByteChannel file, String name);

    /** The writer holds the table, and writes it when it is flushed. */
    ResultWriter writer(OutputStream stream, List<String> header);

    static ParquetSupport find(String name) {
        return ServiceLoader.load(ParquetSupport.class, ParquetSupport.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputFault(
                        name, 0, "Parquet needs the artifact org.layph:layph-parquet on the class path"));
    }
}

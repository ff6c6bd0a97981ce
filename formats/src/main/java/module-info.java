/** Reads, writes and generates graphs and updates. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.formats {
    requires com.github.luben.zstd_jni;
    requires de.siegmar.fastcsv;
    requires it.unimi.dsi.fastutil;
    requires it.unimi.dsi.webgraph;
    requires java.xml;
    requires transitive layph.incremental.core;
    requires org.apache.commons.compress;
    requires org.apache.commons.text;
    requires org.jgrapht.core;
    requires org.slf4j;
    requires org.tukaani.xz;
    requires tools.jackson.core;

    exports org.layph.formats;
    exports org.layph.formats.internal to
            layph.kafka,
            layph.spark;
    exports org.layph.formats.internal.fault to
            layph.parquet,
            layph.kafka,
            layph.engine,
            layph.spark;
    exports org.layph.formats.internal.graph to
            layph.cli,
            layph.spark;
    exports org.layph.formats.internal.jgrapht to
            layph.engine;
    exports org.layph.formats.internal.output to
            layph.parquet,
            layph.engine,
            layph.spark,
            layph.cli,
            layph.spark.submit,
            layph.experiments,
            layph.service;
    exports org.layph.formats.internal.table to
            layph.spark;
    exports org.layph.formats.internal.text to
            layph.parquet,
            layph.engine,
            layph.spark,
            layph.cli,
            layph.service;
    exports org.layph.formats.internal.records to
            layph.parquet;

    uses org.layph.formats.internal.records.ParquetSupport;
}

/** Graphs, programs, and the flat engine. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.incremental.core {
    requires it.unimi.dsi.fastutil;
    requires static transitive org.jspecify;

    exports org.layph.graph;
    exports org.layph.program;
    exports org.layph.core.internal.algorithms to
            layph.formats,
            layph.engine,
            layph.cli;
    exports org.layph.core.internal.flat to
            layph.shortcuts,
            layph.engine,
            layph.snapshots,
            layph.spark,
            layph.experiments;
    exports org.layph.core.internal.plan to
            layph.shortcuts,
            layph.analysis,
            layph.engine,
            layph.snapshots,
            layph.spark,
            layph.cli,
            layph.spark.submit,
            layph.service,
            layph.experiments;
    exports org.layph.core.internal.rounds to
            layph.engine;
    exports org.layph.core.internal.run to
            layph.parquet,
            layph.layering,
            layph.shortcuts,
            layph.formats,
            layph.engine,
            layph.snapshots,
            layph.spark,
            layph.cli,
            layph.experiments;
    exports org.layph.core.internal.store to
            layph.layering,
            layph.replication,
            layph.shortcuts,
            layph.formats,
            layph.engine,
            layph.snapshots,
            layph.spark,
            layph.cli,
            layph.spark.submit,
            layph.experiments;

    // The proofs read the final fields of the built-in programs.
    opens org.layph.program to
            layph.analysis;

    uses org.layph.core.internal.spi.Drafts;

    provides org.layph.core.internal.spi.Drafts with
            org.layph.core.internal.store.GraphDrafts;
}

/** Divides a graph into subgraphs and hosts, and adjusts them as the graph changes. Start at {@code Layers}. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.layering {
    requires it.unimi.dsi.fastutil;
    requires transitive layph.incremental.core;

    exports org.layph.layering.internal to
            layph.replication,
            layph.shortcuts,
            layph.engine,
            layph.spark,
            layph.cli,
            layph.experiments;
}

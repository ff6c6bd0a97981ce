/** Keeps the results of graph algorithms current while the graph changes. Start at {@code Layph}. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.engine {
    requires it.unimi.dsi.fastutil;
    requires transitive layph.analysis;
    requires transitive layph.formats;
    requires transitive layph.shortcuts;
    requires transitive org.jgrapht.core;

    exports org.layph;
    exports org.layph.jgrapht;
    exports org.layph.internal to
            layph.snapshots,
            layph.spark,
            layph.cli,
            layph.service;
    exports org.layph.internal.auto to
            layph.snapshots,
            layph.spark;
    exports org.layph.internal.routes to
            layph.cli;
    exports org.layph.internal.journal to
            layph.spark,
            layph.service;
    exports org.layph.internal.state to
            layph.spark,
            layph.cli;
}

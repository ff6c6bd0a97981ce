/**
 * Shortcuts, and the queries that run on them. Start at {@code LayeredRun}. The upper and lower halves of a query are
 * exported separately, because Spark runs them on different machines. The elimination package is not exported.
 */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.shortcuts {
    requires it.unimi.dsi.fastutil;
    requires transitive layph.replication;

    exports org.layph.shortcuts.internal to
            layph.engine,
            layph.experiments;
    exports org.layph.shortcuts.internal.algebra to
            layph.engine,
            layph.spark;
    exports org.layph.shortcuts.internal.elimination to
            layph.engine;
    exports org.layph.shortcuts.internal.levels to
            layph.engine;
    exports org.layph.shortcuts.internal.routes to
            layph.engine;
    exports org.layph.shortcuts.internal.lower to
            layph.spark;
    exports org.layph.shortcuts.internal.upper to
            layph.spark;
}

/** The rules that choose hosts. Start at {@code HostChoices}. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.replication {
    requires it.unimi.dsi.fastutil;
    requires transitive layph.layering;

    exports org.layph.replication;
    exports org.layph.replication.internal to
            layph.engine,
            layph.spark,
            layph.experiments;
}

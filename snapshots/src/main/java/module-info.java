/** One query over many snapshots of a graph. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.snapshots {
    requires it.unimi.dsi.fastutil;
    requires transitive layph.engine;

    exports org.layph.snapshots;
}

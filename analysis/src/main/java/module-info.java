/** Reads a program's bytecode, and proves which policy and algebra it allows. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are not built yet, and fastutil has no descriptor.
module layph.analysis {
    requires java.compiler;
    requires transitive layph.incremental.core;
    requires org.objectweb.asm.tree;
    requires tools.aqua.turnkey.z3;

    exports org.layph.analysis;
    exports org.layph.analysis.internal to
            layph.engine,
            layph.snapshots,
            layph.spark,
            layph.cli,
            layph.spark.submit,
            layph.experiments;
    exports org.layph.analysis.internal.source to
            layph.spark,
            layph.cli;
}

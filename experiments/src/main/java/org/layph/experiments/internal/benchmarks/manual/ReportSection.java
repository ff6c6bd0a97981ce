package org.layph.experiments.internal.benchmarks.manual;

import java.util.List;

/**
 * Tables that are measured together.
 *
 * @param onRequest whether the section is so long that it runs only when it is asked for
 */
record ReportSection(String name, boolean onRequest, List<ManualTable> tables) {
    /** Returns the sections in the order in which they run. */
    static List<ReportSection> all() {
        return List.of(
                of("headline", PerformanceTables.headline(), PerformanceTables.jgrapht(), PerformanceTables.memory()),
                of("layers", PerformanceTables.layers()),
                of("snapshots", PerformanceTables.snapshots(), PerformanceTables.snapshotMeans()),
                of("auto", PerformanceTables.auto()),
                of("streams", PerformanceTables.streams()),
                of("routes", PerformanceTables.routes()),
                of("service", PerformanceTables.service()),
                of("programs", PerformanceTables.programs()),
                of(
                        "layph",
                        PaperTables.responseTime(),
                        PaperTables.batchSizes(),
                        PaperTables.costs(),
                        PaperTables.subgraphSizes(),
                        PaperTables.replication()),
                of("ingress", PaperTables.policies()),
                of("kickstarter", PaperTables.trimming(), PaperTables.tracking()),
                onRequest("tiles", PerformanceTables.tiles()),
                onRequest("service-level", PerformanceTables.serviceLevel()),
                onRequest("spark", PerformanceTables.spark()));
    }

    private static ReportSection of(String name, ManualTable... tables) {
        return new ReportSection(name, false, List.of(tables));
    }

    private static ReportSection onRequest(String name, ManualTable table) {
        return new ReportSection(name, true, List.of(table));
    }

    List<String> rows() {
        return tables.stream()
                .flatMap(table -> table.rows().stream())
                .distinct()
                .toList();
    }
}

package org.layph.experiments.internal.benchmarks;

import java.util.List;
import org.layph.experiments.internal.work.Algorithm;

/** The rows of the live service. */
final class ServiceRows {
    private ServiceRows() {}

    static List<Row> all() {
        Work stream = ranks(1000);
        Work turn = ranks(50);
        Work cycle = ranks(200);
        return List.of(
                Row.fresh(
                                "service",
                                stream.describeRun() + ", posted without pause",
                                List.of("serve batches/s", "batch ms", "HTTP read p99 ms", "run batches/s"),
                                inputs -> new ServiceMeasurement(inputs, stream, ServiceMeasurement::againstRun),
                                Figure.ratio("serve / run", 0, 3).atLeast(0.7),
                                Figure.ratio("HTTP read / batch", 2, 1).atMost(0.5))
                        .once(),
                Row.of(
                        "service-library",
                        turn + ", with a journal",
                        List.of("read p99 ms", "batch ms"),
                        inputs -> new LibraryReads(turn.load(inputs)),
                        Figure.ratio("read / batch", 0, 1).atMost(0.01)),
                Row.fresh(
                                "service-level",
                                cycle + ", posted for --seconds",
                                List.of("early MB", "late MB", "early folder MB", "late folder MB", "batches"),
                                inputs -> new ServiceMeasurement(
                                        inputs, cycle, (measurement, number) -> measurement.overTime()),
                                Figure.ratio("memory late / early", 1, 0).atMost(1.1),
                                Figure.ratio("folder late / early", 3, 2).atMost(1.1))
                        .once());
    }

    private static Work ranks(int batches) {
        return new Work(Inputs.Data.CNR, Algorithm.PAGERANK, 1, 100, batches);
    }
}

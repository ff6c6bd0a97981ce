package org.layph.experiments.internal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.analysis.internal.Planner;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.MeasuredGcn;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** Every benchmark, with its targets. */
public final class BenchmarkRows {
    private static final int PROOFS_PER_TURN = 4;

    private BenchmarkRows() {}

    public static List<Row> all() {
        return Stream.of(
                        FreshRows.modesAndThreads(),
                        List.of(newSource(Data.BAY), newSource(Data.CNR)),
                        drift(),
                        RouteMeasurement.rows(),
                        JGraphTRun.rows(),
                        programs(),
                        proofs(),
                        footprints(),
                        SnapshotRows.all(),
                        ServiceRows.all(),
                        List.of(GraphxMeasurement.row()),
                        FreshRows.auto())
                .flatMap(List::stream)
                .toList();
    }

    static Row named(String name) {
        return all().stream().filter(row -> row.name().equals(name)).findFirst().orElseThrow();
    }

    private static Row newSource(Data data) {
        return Row.of(
                "new-source-" + data.key(),
                "SSSP from a new source, " + data,
                List.of("layered ms", "restart ms"),
                inputs -> new NewSourceMeasurement(inputs, data),
                Figure.speedUp().atLeast(5));
    }

    private static List<Row> drift() {
        List<Row> rows = new ArrayList<>();
        for (Work work : List.of(
                new Work(Data.CNR, Algorithm.PAGERANK, 1, 10, 25), new Work(Data.CNR, Algorithm.SSSP, 1, 10, 100))) {
            rows.add(Row.of(
                    "drift-" + key(work.algorithm()),
                    work + ", after 10,000 of them",
                    List.of("drifted ms", "fresh ms"),
                    inputs -> StreamMeasurement.ofDrift(inputs, work, 10_000),
                    Figure.slowDown().atMost(1.5)));
        }
        return rows;
    }

    private static List<Row> programs() {
        List<Row> rows = new ArrayList<>();
        rows.add(Row.of(
                        "gcn",
                        "two-layer GCN, a million generated edges, batches of 10",
                        List.of("incremental ms", "restart ms"),
                        StreamMeasurement::ofNetwork,
                        Figure.speedUp().atLeast(10))
                .withTurns(2, 6));
        Work work = new Work(Data.BAY, Algorithm.SSSP, 1, 1000, 8);
        for (Mode mode : List.of(Mode.LAYERED, Mode.FLAT)) {
            rows.add(Row.of(
                    "own-sssp-" + key(mode),
                    work + ", after five other programs",
                    List.of("user's ms", "built-in ms"),
                    inputs -> StreamMeasurement.ofOwnProgram(work.load(inputs), mode),
                    Figure.slowDown().atMost(1.1)));
        }
        rows.add(policies(Algorithms.pageRank(), Policy.MF, Policy.MV, Policy.ME));
        rows.add(policies(Algorithms.shortestPaths(0), Policy.MP, Policy.ME));
        rows.add(policies(MeasuredGcn.gcn(Inputs.SEED), Policy.MV, Policy.ME));
        return rows;
    }

    private static Row policies(Program program, Policy... policies) {
        return Row.of(
                        "policies-" + program.name(),
                        "the query's own memory, 100,000 generated edges",
                        Arrays.stream(policies).map(policy -> policy + " MB").toList(),
                        inputs -> Footprints.ofPolicies(inputs, program, List.of(policies)),
                        Figure.ratio("ME / " + policies[0], policies.length - 1, 0))
                .withTurns(1, 2);
    }

    private static List<Row> proofs() {
        return Stream.<Program>of(
                        Algorithms.pageRank(),
                        Algorithms.hittingProbability(0),
                        Algorithms.katz(0.01),
                        Algorithms.shortestPaths(0),
                        Algorithms.widestPaths(0),
                        Algorithms.connectedComponents(),
                        MeasuredGcn.gcn(Inputs.SEED),
                        Algorithms.labelPropagation(10))
                .map(program -> Row.of(
                        "proof-" + program.name(),
                        "reading and proving, with Z3 loaded",
                        List.of("ms"),
                        inputs -> new StatelessMeasurement(
                                turn -> new double[] {proofMillis(program, inputs.count(PROOFS_PER_TURN))}),
                        Figure.reading("ms", 0).atMost(50)))
                .toList();
    }

    private static double proofMillis(Program program, int proofs) {
        long start = System.nanoTime();
        for (int done = 0; done < proofs; done++) {
            Policy proved = Planner.proveAfresh(program);
            if (proved != program.declaredPolicy().orElseThrow()) {
                throw new IllegalStateException("the proof gives " + proved + " for " + program.name());
            }
        }
        return (double) (System.nanoTime() - start) / 1e6 / proofs;
    }

    private static List<Row> footprints() {
        Work ranks = new Work(Data.CNR, Algorithm.PAGERANK, 1, 100, 20);
        return List.of(
                memory("cnr", ranks, false),
                memory("uk", new Work(Data.UK, Algorithm.PAGERANK, 1, 100, 20), false),
                memory("weights", ranks, true),
                memory("sssp", new Work(Data.CNR, Algorithm.SSSP, 1, 100, 20), true),
                memory("bay", new Work(Data.BAY, Algorithm.SSSP, 1, 100, 20), true),
                Row.of(
                                "small-heap",
                                "layered PageRank, cnr-2000, under -Xmx192m",
                                List.of("bytes an edge"),
                                inputs -> Footprints.ofModes(inputs, ranks, false, Mode.LAYERED),
                                Figure.reading("bytes an edge", 0))
                        .withTurns(0, 1)
                        .withJvmOption("-Xmx192m"));
    }

    private static Row memory(String key, Work work, boolean weighted) {
        Figure layered = Figure.reading("bytes an edge", 0);
        return Row.of(
                        "memory-" + key,
                        work + (weighted ? ", with weights" : ", without weights") + ", live bytes an edge",
                        List.of("layered", "flat"),
                        inputs -> Footprints.ofModes(inputs, work, weighted, Mode.LAYERED, Mode.FLAT),
                        weighted ? layered : layered.atMost(32))
                .withTurns(0, 1)
                .withConditions(work.conditions())
                .withConditions(Map.of("Weights", weighted ? "yes" : "no"));
    }

    private static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}

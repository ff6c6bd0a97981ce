package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.cli.internal.output.Statistics;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Machine;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;

/** PageRank on copies of cnr-2000. Each mode gets a fresh JVM, which builds the graph to avoid a large file. */
public final class TiledRun {
    static final int BATCH_SIZE = 100;
    static final List<String> READINGS =
            List.of("layered ms", "layered bytes an edge", "layering s", "flat ms", "flat bytes an edge");

    /** The memory that a copy needs, with room for the collector and for the check. */
    private static final double GIBIBYTES_PER_COPY = 0.22;

    private static final int BATCHES = 80;
    private static final List<Mode> MODES = List.of(Mode.LAYERED, Mode.FLAT);

    private TiledRun() {}

    static Measurement measurement(Inputs inputs, int copies) {
        long needed = (long) Math.ceil(copies * GIBIBYTES_PER_COPY);
        if (inputs.size() != Inputs.Size.TINY && Machine.gibibytes() < needed) {
            throw new UnfitMachineException(needed + " GiB of memory");
        }
        return new StatelessMeasurement(turn -> Rotation.ofSeveralReadings(turn, MODES.size(), side -> {
            List<String> arguments = List.of(
                    inputs.data().toString(),
                    inputs.size().name(),
                    String.valueOf(copies),
                    MODES.get(side).name());
            return inputs.launcher().runClass(TiledRun.class, arguments, List.of("-Xmx18g")).stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }));
    }

    /** Takes the data folder, size, number of copies and mode. Prints the readings, and fails on a wrong result. */
    public static void main(String[] arguments) {
        Inputs inputs = new Inputs(Path.of(arguments[0]), Inputs.Size.valueOf(arguments[1]), 1);
        Mode mode = Mode.valueOf(arguments[3]);
        long before = LiveHeap.bytes();
        Graph graph = GraphGenerator.tiles(inputs.read(Inputs.Data.CNR), Integer.parseInt(arguments[2]))
                .build();
        List<UpdateBatch> stream =
                inputs.stream(UpdateGenerator.of(graph), BATCH_SIZE, BATCHES).get(0);
        double[] ranks = run(graph, mode, stream, before);
        Footprints.checkValues(graph, Algorithms.pageRank(), mode, ranks);
    }

    /** Runs the stream in a method of its own, so that the engine can be garbage-collected before the check. */
    private static double[] run(Graph graph, Mode mode, List<UpdateBatch> stream, long bytesBefore) {
        try (TimedEngine engine = new TimedEngine(Layph.builder(graph), mode, List.of(Algorithms.pageRank()))) {
            BatchReport first = engine.query().firstReport();
            LiveHeap.settle();
            List<String> stats = Stream.concat(Stream.of(first), engine.run(stream).stream())
                    .map(report -> Statistics.line(List.of(report)).toString())
                    .toList();
            System.out.println(Timings.parse(stats).meanBatch());
            System.out.println((double) (LiveHeap.bytes() - bytesBefore) / (double) graph.edgeCount());
            if (mode == Mode.LAYERED) {
                System.out.println(TimedEngine.millis(first.time(Phase.LAYERING)) / 1e3);
            }
            return Footprints.valuesOf(engine, graph);
        }
    }
}

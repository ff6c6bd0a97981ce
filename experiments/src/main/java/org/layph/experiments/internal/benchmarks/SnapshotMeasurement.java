package org.layph.experiments.internal.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.SnapshotReference;
import org.layph.formats.GraphFiles;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;
import org.layph.snapshots.Strategy;

/**
 * One query over snapshots. The readings are the {@code millis} of the command in a fresh JVM, under each of {@link
 * #COLD}, and then the times of the library in this JVM, once it is warm, under each of {@link #WARM}.
 */
final class SnapshotMeasurement implements Measurement {
    static final List<Strategy> COLD = List.of(Strategy.CQRS, Strategy.STREAMING, Strategy.AUTO);
    static final List<Strategy> WARM = List.of(Strategy.CQRS, Strategy.STREAMING);

    private static final int WARM_UPS = 3;

    private final Launcher launcher;
    private final Graph graph;
    private final List<UpdateBatch> batches;
    private final Program program;
    private final SnapshotReference reference;
    private final List<String> arguments;
    private final TemporaryFile graphFile = new TemporaryFile();
    private final TemporaryFile updateFile = new TemporaryFile();

    /** The program must be the one that the command makes of this algorithm and source. */
    SnapshotMeasurement(Launcher launcher, Graph graph, List<UpdateBatch> batches, Program program, VertexId source) {
        this.launcher = launcher;
        this.graph = graph;
        this.batches = batches;
        this.program = program;
        reference = new SnapshotReference(() -> Snapshots.of(graph.copy(), batches), program);
        GraphFiles.write(graph, graphFile.path());
        try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(updateFile.path()))) {
            batches.forEach(batch -> UpdateFiles.write(batch, stream));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        arguments = List.of(
                "snapshots",
                program.name(),
                graphFile.path().toString(),
                "--source",
                source.toString(),
                "--updates",
                updateFile.path().toString());
    }

    @Override
    public double[] turn(int number) {
        for (int round = 0; number == 0 && round < WARM_UPS; round++) {
            WARM.forEach(this::run);
        }
        double[] warm = Rotation.ofReadings(number, WARM.size(), side -> warmMillis(WARM.get(side)));
        double[] cold = Rotation.ofReadings(number, COLD.size(), side -> coldMillis(COLD.get(side)));
        return DoubleStream.concat(Arrays.stream(cold), Arrays.stream(warm)).toArray();
    }

    /** Collects the garbage of earlier sides first. All sides share the graph, which none changes. */
    private SnapshotResult run(Strategy strategy) {
        System.gc();
        SnapshotResult result =
                Snapshots.of(graph, batches).query(program).strategy(strategy).run();
        GraphStore.of(graph).release();
        return result;
    }

    private double warmMillis(Strategy strategy) {
        SnapshotResult result = run(strategy);
        reference.check(strategy.toString(), result);
        return (double) result.report().time().toNanos() / 1e6;
    }

    private double coldMillis(Strategy strategy) {
        try (TemporaryFile output = new TemporaryFile();
                TemporaryFile stats = new TemporaryFile()) {
            List<String> words = new ArrayList<>(arguments);
            words.addAll(List.of(
                    "--strategy", strategy.toString(), "--stats", stats.path().toString(), "--output", "-"));
            launcher.runInto(output.path(), words, Launcher.NO_LIMIT);
            reference.checkPrinted(strategy.toString(), output.path());
            return Timings.parse(stats.lines()).firstAnswer();
        }
    }

    /** Does nothing, because each result is checked as soon as it has been timed. */
    @Override
    public void check() {}

    @Override
    public void close() {
        graphFile.close();
        updateFile.close();
    }
}

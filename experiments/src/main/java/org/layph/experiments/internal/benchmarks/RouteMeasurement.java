package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.cli.internal.options.Converters;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.Sources;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.formats.internal.output.OutputFile;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** {@code layph route} on one thread, in a fresh JVM for each reading. A run of routes verifies its answers before it times them. */
final class RouteMeasurement implements Measurement {
    private static final int BATCH_SIZE = 100;

    private final Inputs inputs;
    private final Graph graph;
    private final List<TemporaryFile> files = new ArrayList<>();
    private final List<String> start;
    private final Path pairs;
    private final List<Supplier<double[]>> sides = new ArrayList<>();

    private RouteMeasurement(Inputs inputs, Data data, Algorithm algorithm, int pairCount) {
        this.inputs = inputs;
        graph = algorithm.fit(inputs.read(data), Inputs.SEED);
        start = List.of(
                Converters.nameOf(algorithm),
                write(file -> GraphFiles.write(graph, file)).toString(),
                "--threads",
                "1");
        List<VertexId> vertices = graph.vertices();
        SplittableRandom random = new SplittableRandom(Inputs.SEED);
        pairs = write(file -> OutputFile.write(file, stream -> {
            ResultWriter writer = ResultWriter.tsv(stream);
            for (int pair = 0; pair < inputs.count(pairCount); pair++) {
                writer.id(vertices.get(random.nextInt(vertices.size())))
                        .id(vertices.get(random.nextInt(vertices.size())))
                        .endRow();
            }
            writer.flush();
        }));
    }

    static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (Data data : List.of(Data.BAY, Data.FLA)) {
            rows.add(Row.fresh(
                    "route-" + data.key(),
                    "random routes, and 300 batches of 100 weight changes, " + data,
                    List.of("build ms", "query us", "MB", "batch ms", "whole SSSP ms"),
                    inputs -> ofWeightChanges(inputs, data),
                    Figure.of("SSSP / query", readings -> 1000 * readings[4] / readings[1])
                            .atLeast(500)));
            rows.add(Row.fresh(
                    "route-aged-" + data.key(),
                    "random routes after 100 batches of 100 local insertions and deletions, " + data,
                    List.of("batch ms", "aged us", "fresh us"),
                    inputs -> ofLocalUpdates(inputs, data),
                    Figure.ratio("aged / fresh", 1, 2).atMost(1.5)));
        }
        rows.add(Row.fresh(
                "route-cnr",
                "random BFS routes, " + Data.CNR,
                List.of("auto us", "both ends us"),
                RouteMeasurement::ofModes,
                Figure.speedUp().atLeast(1)));
        return rows;
    }

    private static Measurement ofWeightChanges(Inputs inputs, Data data) {
        RouteMeasurement measurement = new RouteMeasurement(inputs, data, Algorithm.SSSP, 200_000);
        String updates = measurement
                .updates(UpdateGenerator.of(measurement.graph).weightChanges(1).scaleWeights(true), 300)
                .toString();
        String few = measurement
                .updates(UpdateGenerator.of(measurement.graph).weightChanges(1), 20)
                .toString();
        String source = Sources.draw(measurement.graph, 1, Inputs.SEED).get(0).toString();
        measurement.sides.add(() -> {
            Timings timings = measurement.route(measurement.start);
            return new double[] {timings.firstAnswer(), timings.queryMicros(), timings.routeBytes() / 1e6};
        });
        measurement.sides.add(() -> new double[] {
            measurement.route(measurement.start, "--updates", updates).meanBatch()
        });
        measurement.sides.add(() -> new double[] {
            measurement
                    .run("run", measurement.start, "--source", source, "--mode", "restart", "--updates", few)
                    .meanBatch()
        });
        return measurement;
    }

    private static Measurement ofLocalUpdates(Inputs inputs, Data data) {
        RouteMeasurement measurement = new RouteMeasurement(inputs, data, Algorithm.SSSP, 200_000);
        Path updates = measurement.updates(UpdateGenerator.of(measurement.graph).locality(1), 100);
        List<String> changed = new ArrayList<>(measurement.start);
        try (Layph layph = Layph.builder(measurement.graph.copy()).build();
                BatchSource batches = UpdateFiles.open(updates, UpdateFiles.UNTIL_COMMIT, ReadOptions.DEFAULT)) {
            Stream.generate(batches::next)
                    .takeWhile(Optional::isPresent)
                    .forEach(batch -> layph.apply(batch.orElseThrow()));
            changed.set(
                    1,
                    measurement
                            .write(file -> GraphFiles.write(layph.graph(), file))
                            .toString());
        }
        measurement.sides.add(() -> {
            Timings timings = measurement.route(measurement.start, "--updates", updates.toString());
            return new double[] {timings.meanBatch(), timings.queryMicros()};
        });
        measurement.sides.add(() -> new double[] {measurement.route(changed).queryMicros()});
        return measurement;
    }

    private static Measurement ofModes(Inputs inputs) {
        RouteMeasurement measurement = new RouteMeasurement(inputs, Data.CNR, Algorithm.BFS, 20_000);
        for (String mode : List.of("auto", "flat")) {
            measurement.sides.add(() -> new double[] {
                measurement.route(measurement.start, "--mode", mode).queryMicros()
            });
        }
        return measurement;
    }

    private Path updates(UpdateGenerator generator, int batches) {
        try (BatchSource source = generator
                .batchSize(BATCH_SIZE)
                .count(BATCH_SIZE * inputs.count(batches))
                .seed(Inputs.SEED)
                .batches()) {
            return write(file -> UpdateFiles.write(source, file));
        }
    }

    private Path write(Consumer<Path> content) {
        TemporaryFile file = new TemporaryFile();
        files.add(file);
        content.accept(file.path());
        return file.path();
    }

    private Timings route(List<String> arguments, String... more) {
        return run(
                "route",
                Stream.concat(arguments.stream(), Stream.of("--pairs", pairs.toString()))
                        .toList(),
                more);
    }

    private Timings run(String command, List<String> arguments, String... more) {
        try (TemporaryFile stats = new TemporaryFile()) {
            List<String> words = Stream.of(
                            List.of(command),
                            arguments,
                            List.of(more),
                            List.of("--verify", "--stats", stats.path().toString()))
                    .flatMap(List::stream)
                    .toList();
            inputs.launcher().runCommand(words, List.of(), Launcher.NO_LIMIT);
            return Timings.parse(stats.lines());
        }
    }

    @Override
    public double[] turn(int number) {
        return Rotation.ofSeveralReadings(
                number, sides.size(), side -> sides.get(side).get());
    }

    @Override
    public void check() {}

    @Override
    public void close() {
        files.forEach(TemporaryFile::close);
    }
}

package org.layph.experiments.internal.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Rotation;
import org.layph.formats.BatchSource;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** The service under batches that are posted without pause, while another client reads values. */
final class ServiceMeasurement implements Measurement {
    private static final Duration PAUSE = Duration.ofMillis(5);
    private static final Duration SAMPLING = Duration.ofMillis(100);
    private static final int FIFTHS = 5;

    private final Inputs inputs;
    private final Turn turn;
    private final MeasuredCommand command;
    private final List<VertexId> vertices;
    private final List<UpdateBatch> batches = new ArrayList<>();

    /** What one turn measures. */
    @FunctionalInterface
    interface Turn {
        double[] of(ServiceMeasurement measurement, int number);
    }

    ServiceMeasurement(Inputs inputs, Work work, Turn turn) {
        this.inputs = inputs;
        this.turn = turn;
        vertices = inputs.read(work.data()).vertices();
        command = new MeasuredCommand(inputs, work);
        try (BatchSource source = UpdateFiles.open(command.updateFile())) {
            Stream.generate(source::next)
                    .takeWhile(Optional::isPresent)
                    .forEachOrdered(batch -> batches.add(batch.orElseThrow()));
        }
    }

    @Override
    public double[] turn(int number) {
        return turn.of(this, number);
    }

    /** The service's batches a second, its batch time and its reads, and then the batches a second of {@code run}. The first quarter of the stream warms each side up. */
    double[] againstRun(int number) {
        return Rotation.ofSeveralReadings(
                number, 2, side -> side == 0 ? served() : new double[] {command.batchesPerSecond(batches.size() / 4)});
    }

    private double[] served() {
        List<byte[]> bodies = batches.stream().map(ServiceMeasurement::bodyOf).toList();
        List<byte[]> timed = bodies.subList(bodies.size() / 4, bodies.size());
        try (ServiceProcess service = new ServiceProcess(inputs.launcher(), command.algorithmAndGraph())) {
            postWhileReading(service, () -> bodies.subList(0, bodies.size() / 4).forEach(service::post));
            double before = service.metric("layph_batch_seconds_sum");
            long start = System.nanoTime();
            double slowRead = postWhileReading(service, () -> timed.forEach(service::post));
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            double batchMillis = 1000 * (service.metric("layph_batch_seconds_sum") - before) / timed.size();
            service.verify();
            return new double[] {timed.size() / seconds, batchMillis, slowRead};
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private double postWhileReading(ServiceProcess service, Runnable posting) {
        return PacedReader.during(
                posting, vertices, vertex -> service.get("/queries/pagerank/values/" + vertex), PAUSE);
    }

    /** The mean megabytes of memory in the second and the last fifth of a long run, the same of the folder, and the batches. The stream is applied and undone again and again, so that the graph itself stays level. */
    double[] overTime() {
        if (!Files.exists(Path.of("/proc/self/status"))) {
            throw new UnfitMachineException("Linux, to read the resident memory");
        }
        List<byte[]> cycle = Stream.concat(
                        batches.stream(),
                        IntStream.range(0, batches.size()).mapToObj(i -> undoing(batches.get(batches.size() - 1 - i))))
                .map(ServiceMeasurement::bodyOf)
                .toList();
        Iterator<byte[]> bodies = LongStream.iterate(0, i -> i + 1)
                .mapToObj(i -> cycle.get((int) (i % cycle.size())))
                .iterator();
        double[] memory = new double[FIFTHS];
        double[] folder = new double[FIFTHS];
        try (ServiceProcess service = new ServiceProcess(inputs.launcher(), command.algorithmAndGraph())) {
            for (int fifth = 0; fifth < FIFTHS; fifth++) {
                int samples = 0;
                long end = System.nanoTime() + inputs.duration().toNanos() / FIFTHS;
                do {
                    long sampled = System.nanoTime() + SAMPLING.toNanos();
                    postWhileReading(service, () -> {
                        do {
                            service.post(bodies.next());
                        } while (System.nanoTime() < sampled);
                    });
                    memory[fifth] += LiveHeap.megabytes(service.residentBytes());
                    folder[fifth] += LiveHeap.megabytes(service.folderBytes());
                    samples++;
                } while (System.nanoTime() < end);
                memory[fifth] /= samples;
                folder[fifth] /= samples;
            }
            double applied = service.metric("layph_last_batch");
            service.verify();
            return new double[] {memory[1], memory[FIFTHS - 1], folder[1], folder[FIFTHS - 1], applied};
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The batch must only add and remove edges of weight 1. */
    private static UpdateBatch undoing(UpdateBatch batch) {
        UpdateBatch.Builder undo = UpdateBatch.builder();
        for (int position = batch.size() - 1; position >= 0; position--) {
            Update update = batch.updates().get(position);
            if (update.kind() == Update.Kind.ADD_EDGE) {
                undo.removeEdge(update.source(), update.target());
            } else {
                undo.addEdge(update.source(), update.target(), 1);
            }
        }
        return undo.build();
    }

    private static byte[] bodyOf(UpdateBatch batch) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        UpdateFiles.write(batch, body);
        return body.toByteArray();
    }

    /** Each run has verified its own result. */
    @Override
    public void check() {}

    @Override
    public void close() {
        command.close();
    }
}

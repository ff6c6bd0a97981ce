package org.layph.experiments.internal.benchmarks;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.layph.graph.VertexId;

/** Reads on a thread of its own while the caller works, and times each read. It pauses between reads, so that it does not take a processor from the batches. */
final class PacedReader {
    private final DoubleList millis = new DoubleArrayList();
    private volatile boolean stopped;

    private PacedReader() {}

    /** Returns the 99th percentile of the reads, in milliseconds. */
    static double during(Runnable work, List<VertexId> vertices, Consumer<VertexId> read, Duration pause) {
        PacedReader reader = new PacedReader();
        CompletableFuture<?> reading = CompletableFuture.runAsync(
                () -> reader.readUntilStopped(vertices, read, pause), task -> new Thread(task, "reader").start());
        try {
            work.run();
        } finally {
            reader.stopped = true;
            reading.join();
        }
        double[] sorted = reader.millis.doubleStream().sorted().toArray();
        return sorted[(int) Math.ceil(0.99 * sorted.length) - 1];
    }

    private void readUntilStopped(List<VertexId> vertices, Consumer<VertexId> read, Duration pause) {
        Random random = new Random(Inputs.SEED);
        do {
            VertexId vertex = vertices.get(random.nextInt(vertices.size()));
            long start = System.nanoTime();
            read.accept(vertex);
            millis.add((double) (System.nanoTime() - start) / 1e6);
            LockSupport.parkNanos(pause.toNanos());
        } while (!stopped);
    }
}

package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.ProgramException;

/** The code that scalar and vector runs share: threads, the memory limit, recomputation and reporting of changes. */
abstract class RoundComputation implements Computation {
    private static final int LARGEST_CHUNK = 256;
    private static final int CHUNKS_PER_THREAD = 8;
    private static final int ARRAY_HEADER_BYTES = 16;

    final RoundContext context;
    final GraphStore graph;

    private final MessageRequests[] requestsByWorker;
    private final IntArrayList changed = new IntArrayList();
    private final DoubleArrayList oldValues = new DoubleArrayList();
    private boolean cancellable = true;
    private int labelEpoch;
    private Effort effort = Effort.NONE;

    /** The work on one of a round's vertices. */
    @FunctionalInterface
    interface Step {
        void run(int position, MessageRequests requests);
    }

    RoundComputation(RoundContext context) {
        this.context = context;
        this.graph = context.graph();
        requestsByWorker = new MessageRequests[context.workers().threads()];
        Arrays.setAll(requestsByWorker, unused -> new MessageRequests(context.view()));
    }

    /** Drops the remembered rounds. */
    abstract void forget();

    /** Runs from scratch, with nothing remembered. */
    abstract void run();

    /** Updates the run for a batch. If it gives up, it returns false and leaves every readable value unchanged. */
    abstract boolean revise(GraphDelta delta);

    @Override
    public final void compute() {
        measured(() -> {
            forget();
            run();
        });
    }

    @Override
    public final void update(GraphDelta delta) {
        measured(() -> {
            if (graph.labels().epoch() != labelEpoch || !revise(delta)) {
                startAfresh(delta);
            }
        });
    }

    @Override
    public double sum() {
        return IntStream.range(0, graph.limit())
                .filter(graph::isAlive)
                .mapToDouble(this::value)
                .sum();
    }

    @Override
    public final void forEachOldValue(OldValues visitor) {
        for (int i = 0; i < changed.size(); i++) {
            visitor.visit(changed.getInt(i), oldValues.getDouble(i));
        }
    }

    @Override
    public final Effort effort() {
        return effort;
    }

    final void reportChange(int vertex, double oldValue) {
        changed.add(vertex);
        oldValues.add(oldValue);
    }

    /** Runs a step for each position below the count, on several threads if the work is worth it. */
    final void inParallel(int count, long work, Step step) {
        int chunk = Math.min(LARGEST_CHUNK, 1 + count / (CHUNKS_PER_THREAD * requestsByWorker.length));
        context.workers().forEach((count + chunk - 1) / chunk, work, (index, worker) -> {
            if (cancellable) {
                Cancellation.check();
            }
            int end = Math.min(count, (index + 1) * chunk);
            for (int position = index * chunk; position < end; position++) {
                step.run(position, requestsByWorker[worker]);
            }
        });
    }

    final void checkMemory(int round) {
        if (bytes() > context.limits().bytes()) {
            throw context.fault("needs more than " + (context.limits().bytes() >> 20)
                    + " MB, half of the heap, to remember its first " + (round + 1)
                    + " rounds: either it never settles, or Java needs a larger -Xmx");
        }
    }

    static long bytesOf(double @Nullable [] array) {
        return array == null ? 0 : ARRAY_HEADER_BYTES + 8L * array.length;
    }

    private void measured(Runnable work) {
        changed.clear();
        oldValues.clear();
        long before = generated();
        try {
            work.run();
        } catch (OutOfMemoryError full) {
            // The remembered rounds most likely filled the heap, so dropping them leaves the engine usable.
            forget();
            throw new ProgramException(
                    context.name() + " ran out of memory to remember its rounds: Java needs a larger -Xmx", full);
        }
        effort = new Effort(generated() - before, 0);
        labelEpoch = graph.labels().epoch();
        cancellable = false;
    }

    private long generated() {
        long total = 0;
        for (MessageRequests requests : requestsByWorker) {
            total += requests.generated();
        }
        return total;
    }

    private void startAfresh(GraphDelta delta) {
        double[] @Nullable [] before = new double[graph.limit()][];
        for (int vertex = 0; vertex < before.length; vertex++) {
            if (delta.removedVertices().contains(vertex)) {
                reportChange(vertex, value(vertex));
            } else if (graph.isAlive(vertex) && !delta.addedVertices().contains(vertex)) {
                before[vertex] = vector(vertex);
            }
        }
        forget();
        run();
        // In a new epoch, the same label may stand for another vertex.
        boolean relabelled = graph.labels().epoch() != labelEpoch;
        for (int vertex = 0; vertex < before.length; vertex++) {
            double[] old = before[vertex];
            if (old != null && ((relabelled && context.valuesAreLabels()) || !Arrays.equals(old, vector(vertex)))) {
                reportChange(vertex, old[0]);
            }
        }
    }
}

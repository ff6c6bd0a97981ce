package org.layph.experiments.internal.studies;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.PathKernel;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/**
 * The flat engine's search on a graph of its own, for a built-in minimum or maximum and batches of edge updates. It runs
 * without an engine, since an engine always tracks dependences.
 */
final class TimedSearch {
    private final String name;
    private final GraphStore graph;
    private final GraphView view;
    private final PathKernel kernel;
    private final DoubleArrayList startMillis = new DoubleArrayList();
    private final DoubleArrayList batchMillis = new DoubleArrayList();
    private final DoubleArrayList searchMillis = new DoubleArrayList();
    private final DoubleArrayList activations = new DoubleArrayList();

    TimedSearch(String name, Graph owned, VertexProgram program, boolean tracksDependences) {
        this.name = name;
        graph = GraphStore.of(owned);
        view = graph.viewOf(program);
        Aggregate kind = program.aggregate(1, 2) == 1 ? Aggregate.MIN : Aggregate.MAX;
        kernel = Kernels.paths(program, kind, view, Kernels.seeds(program, kind, graph), Trimming.DEPENDENCE);
        if (!tracksDependences) {
            kernel.trackNoDependences();
        }
    }

    /** Computes from scratch, checks the result, and returns the milliseconds of computing. */
    double compute(Reference reference) {
        long start = System.nanoTime();
        kernel.compute();
        double millis = millisSince(start);
        startMillis.add(millis);
        reference.check(name, graph, kernel::value);
        return millis;
    }

    /** Returns the milliseconds of the batch, with changing the graph. */
    double apply(UpdateBatch batch) {
        long start = System.nanoTime();
        graph.apply(batch, false);
        long changed = System.nanoTime();
        kernel.begin();
        kernel.edgesChanged(view.changes());
        kernel.settle();
        double millis = millisSince(start);
        searchMillis.add(millisSince(changed));
        batchMillis.add(millis);
        activations.add((double) kernel.effort().activations());
        return millis;
    }

    /** Checks the present result, and describes the given numbers of last starts and last batches. */
    Line finish(Reference reference, int starts, int batches) {
        return Line.EMPTY
                .with(Column.SIDE, name)
                .with(Column.ERROR, reference.check(name, graph, kernel::value))
                .with(Column.STATE_MB, LiveHeap.megabytes(kernel.bytes()))
                .with(Column.FIRST_MS, meanOfLast(startMillis, starts))
                .with(Column.FIRST_STANDARD_ERROR_MS, Line.standardError(last(startMillis, starts)))
                .with(Column.ACTIVATIONS, meanOfLast(activations, batches))
                .with(Column.ITERATE_MS, meanOfLast(searchMillis, batches))
                .withTimes(last(batchMillis, batches));
    }

    private static double millisSince(long start) {
        return (double) (System.nanoTime() - start) / 1e6;
    }

    private static double[] last(DoubleArrayList readings, int count) {
        return readings.subList(readings.size() - count, readings.size()).toDoubleArray();
    }

    private static double meanOfLast(DoubleArrayList readings, int count) {
        return Arrays.stream(last(readings, count)).sum() / count;
    }
}

package org.layph.core.internal.flat;

import static java.util.Objects.requireNonNull;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.VertexProgram;

/** Keeps a minimum or maximum current on the whole graph, without layers. */
final class FlatPaths implements Resumable {
    private final GraphView view;
    private final PathKernel kernel;
    private final IntConsumer seedChanged;
    private final boolean readsDegree;

    FlatPaths(VertexProgram program, Traits traits, Context context) {
        Aggregate aggregate = requireNonNull(traits.aggregate());
        view = context.graph().viewOf(program);
        readsDegree = traits.reads().degree();
        if (readsDegree) {
            view.trackSenders();
        }
        kernel = Kernels.paths(
                program, aggregate, view, Kernels.seeds(program, aggregate, context.graph()), context.trimming());
        kernel.readsWeight = traits.reads().weight();
        seedChanged = kernel::seedChanged;
    }

    @Override
    public void compute() {
        kernel.compute();
    }

    @Override
    public void adopt(double[] values) {
        kernel.adopt(vertex -> values[vertex]);
    }

    @Override
    public void update(GraphDelta delta) {
        kernel.begin();
        kernel.edgesChanged(view.changes());
        if (readsDegree) {
            view.changedSenders().forEach(kernel::senderChanged);
        }
        delta.addedVertices().forEach(seedChanged);
        delta.removedVertices().forEach(seedChanged);
        kernel.settle();
    }

    @Override
    public double value(int vertex) {
        return kernel.value(vertex);
    }

    @Override
    public double sum() {
        return IntStream.range(0, view.limit())
                .filter(view.graph()::isAlive)
                .mapToDouble(kernel::value)
                .sum();
    }

    @Override
    public void forEachOldValue(OldValues visitor) {
        kernel.forEachOldValue(visitor);
    }

    @Override
    public void copyChanges(ValueReplica replica, GraphStore graph) {
        kernel.log.copyPresent(kernel.keys, kernel.sign, replica);
    }

    @Override
    public Effort effort() {
        return kernel.effort();
    }

    @Override
    public long bytes() {
        return kernel.bytes();
    }
}

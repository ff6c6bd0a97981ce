package org.layph.core.internal.flat;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeView;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.program.Edge;
import org.layph.program.VertexProgram;

/**
 * What the kernels share that run MF and MP for any aggregate, by calling the program's own. They run on one thread, and
 * without layers.
 */
abstract class GeneralKernel implements Resumable {
    /** A run that takes this many steps for each vertex and edge is taken to be endless. */
    private static final long MOST_SWEEPS = 2048;

    private static final long SMALL_GRAPH = 1024;

    final VertexProgram program;
    final GraphStore graph;
    final GraphView view;
    final boolean readsDegree;
    double[] values = {};
    long activations;
    long resets;

    private final ValueLog log = new ValueLog();

    GeneralKernel(VertexProgram program, Traits traits, GraphStore graph) {
        this.program = program;
        this.graph = graph;
        view = graph.viewOf(program);
        readsDegree = traits.reads().degree();
        if (readsDegree) {
            view.trackSenders();
        }
    }

    /** Extends the subclass's own arrays to the graph's vertices. */
    abstract void grow();

    /** Computes from scratch, or throws an {@link UnfitException}. */
    abstract void run();

    /** Follows a batch, and returns false if that needs a run from scratch. */
    abstract boolean revise(GraphDelta delta);

    @Override
    public final void compute() {
        begin();
        run();
        log.clear();
    }

    /** Checking known values would cost about as much as computing them. */
    @Override
    public final void adopt(double[] known) {
        compute();
    }

    @Override
    public final void update(GraphDelta delta) {
        begin();
        if (!revise(delta)) {
            run();
        }
    }

    private void begin() {
        values = Growth.ensure(values, view.limit(), 0);
        grow();
        log.clear();
        activations = 0;
        resets = 0;
    }

    /** The steps of one pass over all vertices and edges. */
    final long sweep() {
        return view.arcs() + view.limit() + SMALL_GRAPH;
    }

    final long endless() {
        return MOST_SWEEPS * sweep();
    }

    final void set(int vertex, double value) {
        log.note(vertex, values[vertex]);
        values[vertex] = value;
    }

    final double generate(double message, Edge edge) {
        activations++;
        return program.generate(message, message, edge);
    }

    final void forEachOutEdge(int sender, Consumer<EdgeView> action) {
        for (Adjacency lists : view.forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                action.accept(EdgeView.of(view, sender, lists.neighbour(sender, i), lists.weight(sender, i)));
            }
        }
    }

    final void forEachInEdge(int receiver, Consumer<EdgeView> action) {
        for (Adjacency lists : view.backward()) {
            for (int i = 0; i < lists.size(receiver); i++) {
                action.accept(EdgeView.of(view, lists.neighbour(receiver, i), receiver, lists.weight(receiver, i)));
            }
        }
    }

    final String nameOf(int vertex) {
        return "vertex " + graph.table().id(vertex);
    }

    @Override
    public final double value(int vertex) {
        return values[vertex];
    }

    @Override
    public final double sum() {
        return IntStream.range(0, view.limit())
                .filter(graph::isAlive)
                .mapToDouble(this::value)
                .sum();
    }

    @Override
    public final void forEachOldValue(OldValues visitor) {
        log.forEach(visitor);
    }

    @Override
    public final Effort effort() {
        return new Effort(activations, resets);
    }

    @Override
    public long bytes() {
        return 8L * values.length + log.bytes();
    }
}

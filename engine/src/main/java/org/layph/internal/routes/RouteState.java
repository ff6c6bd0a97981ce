package org.layph.internal.routes;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.internal.Settings;
import org.layph.internal.SharedLayers;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.routes.RouteSearch;

/** One program's point-to-point answers. Any number of threads may ask while no batch runs. */
public final class RouteState {
    private final PathPrograms programs;
    private final GraphStore graph;
    private @Nullable RouteUpkeep upkeep;
    private @Nullable ProgramException failure;

    /**
     * Builds what the answers need.
     *
     * @throws ProgramException if the graph breaks the laws of the program's algebra, or the program throws
     */
    public RouteState(PathPrograms programs, Context context, Settings settings, SharedLayers layers, Monitor monitor) {
        this.programs = programs;
        graph = context.graph();
        try {
            upkeep = new RouteUpkeep(programs, context, settings, layers, monitor);
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            throw blame(thrown);
        }
    }

    public VertexProgram program() {
        return programs.sample();
    }

    /** Follows a batch. If the program fails, the routes are closed, and every later question gets the exception that is returned. */
    public Optional<ProgramException> update(
            GraphDelta delta, @Nullable LayerChanges changes, boolean relabelled, Stopwatch clock) {
        try {
            upkeep().update(delta, changes, relabelled, clock);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            failure = blame(thrown);
            close();
        }
        return Optional.ofNullable(failure);
    }

    private ProgramException blame(Throwable thrown) {
        Throwable fault = ProgramFaults.orRethrow(thrown);
        boolean explained = fault instanceof UnfitException || fault instanceof ProgramException;
        return new ProgramException(
                programs.explain(explained ? String.valueOf(fault.getMessage()) : "it threw " + fault), fault);
    }

    public void close() {
        if (upkeep != null) {
            upkeep.dropLevels();
            upkeep = null;
        }
    }

    private RouteUpkeep upkeep() {
        if (failure != null) {
            throw new ProgramException(requireNonNull(failure.getMessage()), failure);
        }
        if (upkeep == null) {
            throw new IllegalStateException("the routes are closed");
        }
        return upkeep;
    }

    public double value(VertexId from, VertexId to) {
        RouteUpkeep open = upkeep();
        int source = indexOf(from);
        int target = indexOf(to);
        RouteSearch search = open.borrow();
        double weight = search.weight(source, target);
        open.giveBack(search, 1);
        return valueOf(programs.seedOf(graph, source), weight);
    }

    /** Returns the value, and adds the vertices of a path with that value to the list, unless no message arrives. */
    public double route(VertexId from, VertexId to, List<VertexId> path) {
        RouteUpkeep open = upkeep();
        int source = indexOf(from);
        int target = indexOf(to);
        IntArrayList vertices = new IntArrayList();
        RouteSearch search = open.borrow();
        double weight = search.path(source, target, vertices);
        open.giveBack(search, 1);
        double value = valueOf(programs.seedOf(graph, source), weight);
        if (value != open.noMessage()) {
            vertices.forEach(vertex -> path.add(graph.table().id(vertex)));
        }
        return value;
    }

    public double[][] table(List<VertexId> from, List<VertexId> to) {
        RouteUpkeep open = upkeep();
        int[] sources = from.stream().mapToInt(this::indexOf).toArray();
        int[] targets = to.stream().mapToInt(this::indexOf).toArray();
        RouteSearch search = open.borrow();
        double[][] table = search.table(sources, targets);
        open.giveBack(search, sources.length + targets.length);
        for (int row = 0; row < sources.length; row++) {
            double seed = programs.seedOf(graph, sources[row]);
            double[] weights = table[row];
            Arrays.setAll(weights, column -> valueOf(seed, weights[column]));
        }
        return table;
    }

    /** A message that is no better than "no message" is not delivered. Adding zero turns -0.0 into 0.0. */
    private double valueOf(double seed, double weight) {
        return programs.algebra().aggregate(programs.algebra().times(seed, weight), upkeep().noMessage()) + 0.0;
    }

    private int indexOf(VertexId id) {
        int vertex = graph.indexOf(id);
        if (vertex == VertexTable.ABSENT) {
            throw new NoSuchElementException("the graph has no vertex " + id);
        }
        return vertex;
    }

    public int levels() {
        return upkeep().levels();
    }

    public RunMode mode() {
        return levels() > 0 ? RunMode.LAYERED : RunMode.FLAT;
    }

    /** The multiplications that building, or the last batch, took. */
    public long activations() {
        return upkeep().activations();
    }

    public long bytes() {
        return upkeep().bytes();
    }
}

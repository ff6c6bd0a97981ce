package org.layph.internal.routes;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.ProgramFaults;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphDelta;
import org.layph.graph.Monitor;
import org.layph.internal.Settings;
import org.layph.internal.SharedLayers;
import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerChanges;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.levels.Levels;

/** One program's routes, with their failure if the program has failed. */
public final class RouteState implements RouteSource {
    private final PathPrograms programs;

    private @Nullable RouteUpkeep upkeep;
    private @Nullable ProgramException failure;

    /**
     * Builds what the answers need.
     *
     * @throws ProgramException if the graph breaks the laws of the program's algebra, or the program throws
     */
    public RouteState(PathPrograms programs, Context context, Settings settings, SharedLayers layers, Monitor monitor) {
        this.programs = programs;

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

    /** Whether the routes have been closed or have failed. */
    public boolean isClosed() {
        return upkeep == null;
    }

    RouteUpkeep upkeep() {
        if (failure != null) {
            throw new ProgramException(requireNonNull(failure.getMessage()), failure);
        }
        if (upkeep == null) {
            throw new IllegalStateException("the routes are closed");
        }
        return upkeep;
    }

    @Override
    public RouteAnswers answers() {
        return upkeep().answers();
    }

    @Override
    public int levels() {
        Levels current = upkeep().current();
        return current == null ? 0 : current.count();
    }

    public RunMode mode() {
        return levels() > 0 ? RunMode.LAYERED : RunMode.FLAT;
    }

    /** The multiplications that building, or the last batch, took. */
    public long activations() {
        return upkeep().activations();
    }

    @Override
    public long bytes() {
        return upkeep().bytes();
    }
}

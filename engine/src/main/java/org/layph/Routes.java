package org.layph;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.layph.graph.VertexId;
import org.layph.internal.Outcome;
import org.layph.internal.routes.RouteSource;
import org.layph.internal.routes.RouteState;
import org.layph.program.ProgramException;

/**
 * One program's answers between any two vertices, which are right after every batch. The value from A to B is the one that the program
 * with source A gives B. Many threads may ask at once.
 *
 * <p>Asking for a vertex that does not exist throws {@link NoSuchElementException}. Once the program has failed every question throws that
 * {@link ProgramException}, and once the routes are closed {@link IllegalStateException}.
 */
public final class Routes implements AutoCloseable {
    private final Layph owner;
    private final RouteState state;
    private final Outcome first;

    Routes(Layph owner, RouteState state, Outcome first) {
        this.owner = owner;
        this.state = state;
        this.first = first;
    }

    /** Returns the best value of any path, or the program's value for an unreachable vertex. */
    public double value(VertexId from, VertexId to) {
        return owner.read(() -> source().answers().value(from, to));
    }

    /** See {@link #value(VertexId, VertexId)}. */
    public double value(long from, long to) {
        return value(VertexId.of(from), VertexId.of(to));
    }

    /** See {@link #value(VertexId, VertexId)}. */
    public double value(String from, String to) {
        return value(VertexId.of(from), VertexId.of(to));
    }

    /** Returns the value together with a path of the graph's own edges that has it. */
    public Route route(VertexId from, VertexId to) {
        List<VertexId> path = new ArrayList<>();
        return new Route(owner.read(() -> source().answers().route(from, to, path)), path);
    }

    /** See {@link #route(VertexId, VertexId)}. */
    public Route route(long from, long to) {
        return route(VertexId.of(from), VertexId.of(to));
    }

    /** See {@link #route(VertexId, VertexId)}. */
    public Route route(String from, String to) {
        return route(VertexId.of(from), VertexId.of(to));
    }

    /** Returns the values for all pairs of two lists, with a row for each vertex of the first. That is far quicker than asking for each pair. */
    public double[][] table(List<VertexId> from, List<VertexId> to) {
        return owner.read(() -> source().answers().table(from, to));
    }

    /** Returns the number of levels that answers go through now; 0 if they come of a search from both ends on the graph itself. */
    public int levels() {
        return owner.read(() -> source().levels());
    }

    /** Returns what building the levels cost. */
    public BatchReport firstReport() {
        return new BatchReport(first);
    }

    /** Returns an estimate of the memory that the levels take, without the graph. */
    public long bytes() {
        return owner.read(() -> source().bytes());
    }

    /** Stops the upkeep, and frees the levels. Closing twice does no harm. */
    @Override
    public void close() {
        owner.lock().writeIfOpen(() -> owner.engine().remove(state));
    }

    private RouteSource source() {
        return owner.view().routes(state);
    }
}

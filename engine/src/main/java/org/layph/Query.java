package org.layph;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.layph.graph.VertexId;
import org.layph.internal.Engine;
import org.layph.internal.EngineView;
import org.layph.internal.QueryState;
import org.layph.internal.Result;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;

/**
 * One program's result, kept current by its engine.
 *
 * <p>Asking for a vertex that does not exist throws {@link NoSuchElementException}. Reading a query whose program has
 * failed throws that {@link ProgramException}, and reading a closed one throws {@link IllegalStateException}. Its
 * program, policy, mode and first report can still be had.
 */
public final class Query implements AutoCloseable {
    private final Layph owner;
    private final QueryState state;
    private final Result own;

    private final Listeners listeners;

    Query(Layph owner, QueryState state) {
        this.owner = owner;
        this.state = state;
        own = new Result(state, owner.engine());

        listeners = new Listeners(own);
    }

    /** Returns the program. Under an automatic alpha it is the one with the present alpha. */
    public Program program() {
        return state.program();
    }

    /** Returns the memoization policy that the query runs under. It becomes ME if the graph leaves what was proved. */
    public Policy policy() {
        return owner.read(() -> owner.view().query(state).traits().policy());
    }

    /** Returns the mode that last brought the query up to date; never AUTO. */
    public Mode mode() {
        return owner.read(() -> Mode.valueOf(owner.view().query(state).mode().name()));
    }

    /** Returns what computing the query for the first time cost, with any layering that it needed. */
    public BatchReport firstReport() {
        return new BatchReport(state.firstOutcome());
    }

    /** Returns a vertex's value, or the first component if values are vectors. */
    public double value(VertexId vertex) {
        return read(result -> result.value(result.indexOf(vertex)));
    }

    /** See {@link #value(VertexId)}. */
    public double value(long vertex) {
        return value(VertexId.of(vertex));
    }

    /** See {@link #value(VertexId)}. */
    public double value(String vertex) {
        return value(VertexId.of(vertex));
    }

    /** Returns all components of a vertex's value; one, unless values are vectors. */
    public double[] vector(VertexId vertex) {
        return read(result -> result.vector(result.indexOf(vertex)));
    }

    /**
     * Returns the vertex that a value stands for, as the component of a vertex does. Nothing if the program's values
     * are not labels, or if this one belongs to no vertex now or before the last batch.
     */
    public Optional<VertexId> label(double value) {
        return read(result -> result.label(value));
    }

    /** Returns every vertex with its value, in the order of the ids. The list does not change with later batches. */
    public List<VertexValue> values() {
        return read(result -> new ResultLists(result).values(result.graph().sortedVertices()));
    }

    /**
     * Returns the best vertices, best first and equal ones in the order of their ids; all, if there are fewer. The best
     * values are the least for a program that takes minima, such as shortest paths, and otherwise the greatest.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    public List<VertexValue> top(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count must not be negative, but is " + count);
        }
        return read(result -> new ResultLists(result).values(result.top(count)));
    }

    /** Returns a path that gives the vertex its value, from the source to the vertex, both included. It is empty if the vertex is unreachable, or if its value comes of going round a cycle. The path of a reversed program runs against the edges.
     *
     * <p>Within one {@link Layph#read}, and on the thread that applies the batches between two of them, all paths, {@linkplain #parent parents} and {@linkplain #source sources} belong to one forest. Which of several equally good paths it holds may depend on what has been asked before. Asking for one vertex after each batch usually costs the length of its path, and asking for all costs one pass over the graph.
     *
     * @throws UnsupportedOperationException if the query does not run under {@link Policy#MP} */
    public List<VertexId> path(VertexId vertex) {
        return read(result -> result.path(result.indexOf(vertex)));
    }

    /** See {@link #path(VertexId)}. */
    public List<VertexId> path(long vertex) {
        return path(VertexId.of(vertex));
    }

    /** See {@link #path(VertexId)}. */
    public List<VertexId> path(String vertex) {
        return path(VertexId.of(vertex));
    }

    /** Returns the vertex before this one on its {@link #path(VertexId)}; nothing for a source, or if there is no path. */
    public Optional<VertexId> parent(VertexId vertex) {
        return read(result -> result.idOf(result.forest().parent(result.indexOf(vertex))));
    }

    /**
     * Returns the first vertex of its {@link #path(VertexId)}, which under {@link Algorithms#nearest} is the nearest
     * source; nothing if no source reaches the vertex.
     */
    public Optional<VertexId> source(VertexId vertex) {
        return read(result -> result.idOf(result.source(result.indexOf(vertex))));
    }

    /**
     * Returns every vertex with its parent and source, in the order of the ids. The list does not change with later
     * batches. If no single path has been asked for since the last batch, each path has the fewest edges among the
     * best, and then the least source and parent.
     *
     * @throws UnsupportedOperationException if the query does not run under {@link Policy#MP}
     */
    public List<PathLink> parents() {
        return read(result -> new ResultLists(result).links());
    }

    /** Returns what the last batch changed, in the order of the ids; nothing before the query's first batch. For a sum it
     * leaves out changes smaller than the tolerance times the value. A vector is listed if any component changed.
     *
     * @throws IllegalStateException if assignment is deferred
     */
    public List<Change> changes() {
        return read(result -> {
            Int2DoubleMap oldValues = result.changes();
            return new ResultLists(result).changes(oldValues.keySet().toIntArray(), oldValues::get);
        });
    }

    /** Listens to every change that {@link #changes()} would report; see {@link #addListener(double, Consumer)}. */
    public void addListener(Consumer<List<Change>> listener) {
        addListener(read(Result::naturalThreshold), listener);
    }

    /**
     * After each batch that changes any value by more than the threshold, as a share of that value, gives the listener
     * those changes. They are measured from what it was last told, so small ones add up and are never lost. Labels
     * are told whenever they change, and normalized values may be told from three quarters of the threshold on.
     *
     * <p>It runs on the thread that applied the batch, before the next one can start. It may read queries but must not
     * apply a batch, or add or close a query. What it throws comes out of {@link Layph#apply} after all listeners have
     * run; the batch stands.
     *
     * @throws IllegalArgumentException unless the threshold is at least 0 and below 1
     * @throws IllegalStateException if assignment is deferred
     */
    public void addListener(double threshold, Consumer<List<Change>> listener) {
        if (!(threshold >= 0 && threshold < 1)) {
            throw new IllegalArgumentException("the threshold must be at least 0 and below 1, not " + threshold);
        }
        read(result -> listeners.add(result, threshold, listener));
    }

    /** Stops calling a listener; does nothing if it is not listening. */
    public void removeListener(Consumer<List<Change>> listener) {
        listeners.remove(listener);
    }

    /** Returns an estimate of the memory that this query alone holds, without the graph and shared shortcuts. */
    public long bytes() {
        return read(result -> result.query().bytes());
    }

    /** Stops keeping the result current, and frees it. Closing twice does no harm. */
    @Override
    public void close() {
        owner.remove(this, state);
    }

    Listeners listeners() {
        return listeners;
    }

    QueryState state() {
        return state;
    }

    private <T> T read(Function<Result, T> reader) {
        return owner.read(() -> {
            EngineView view = owner.view();
            Result result = view instanceof Engine ? own : new Result(view.query(state), view);
            result.query().checkReadable();
            return reader.apply(result);
        });
    }
}

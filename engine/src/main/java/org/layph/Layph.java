package org.layph;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.LoggingMonitor;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BadInputException;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.internal.Engine;
import org.layph.internal.EngineDefect;
import org.layph.internal.EngineView;
import org.layph.internal.Outcome;
import org.layph.internal.QueryState;
import org.layph.internal.Settings;
import org.layph.internal.Standby;
import org.layph.internal.access.EngineLock;
import org.layph.internal.access.GuardedGraph;
import org.layph.internal.access.GuardedMonitor;
import org.layph.internal.auto.RunMode;
import org.layph.internal.journal.EngineJournal;
import org.layph.internal.routes.PathPrograms;
import org.layph.internal.state.StateFile;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.replication.Replication;

/**
 * Owns a graph, and keeps queries on it current as it changes.
 *
 * <p>All methods may be called from any thread. A reader does not wait for a batch: while one runs, answers come from the last that has finished. {@link #read} holds one state across several calls. After {@link #close}, every other method throws
 * {@link IllegalStateException}.
 */
public final class Layph implements AutoCloseable {
    private final Engine engine;
    private final @Nullable EngineJournal journal;
    private final GuardedMonitor monitor;
    private final EngineLock lock = new EngineLock();

    /** Null if readers wait for a batch. */
    private volatile @Nullable Standby standby;

    /** The queries as the standby has them. */
    private List<Query> standbyQueries = List.of();

    private final List<Query> queries = new CopyOnWriteArrayList<>();

    Layph(Engine engine, GuardedMonitor monitor) {
        this(engine, null, monitor);
    }

    Layph(Engine engine, @Nullable EngineJournal journal, GuardedMonitor monitor) {
        this.journal = journal;
        this.monitor = monitor;
        this.engine = engine;
        engine.queries().forEach(this::register);
    }

    /** With assignment deferred there can be no standby, since the values to copy are not known. */
    private void startStandby() {
        if (!engine.settings().deferAssignment()) {
            standby = new Standby(engine);
            updateStandby();
            lock.useStandby(this::updateStandby);
        }
    }

    private void updateStandby() {
        try {
            requireNonNull(standby).follow();
        } catch (RuntimeException defect) {
            throw new EngineDefect(engine.batches(), defect);
        }
        standbyQueries = standbyQueries.equals(queries) ? standbyQueries : List.copyOf(queries);
        if (journal != null) {
            journal.publishNotes();
        }
    }

    /** What the read that this thread is in must use. */
    EngineView view() {
        return lock.readsStandby() ? requireNonNull(standby) : engine;
    }

    /** Starts an engine that takes the graph over when it is built; from then on read it through {@link #graph()}. */
    public static Builder builder(Graph graph) {
        requireNonNull(graph);
        return new Builder(
                Settings.DEFAULT,
                (settings, monitor) -> new Layph(new Engine(GraphStore.claim(graph), settings, monitor), monitor));
    }

    /**
     * Opens what {@link #save} wrote, with the options that it had. {@link SavedState} lets you change them.
     *
     * @param ownPrograms the programs of the saved queries that are not built in, oldest first
     * @throws BadInputException if the file cannot be read, is no saved state, or is truncated, damaged or too new
     * @throws IllegalArgumentException if those are not the programs that the file names
     */
    public static Layph open(Path file, Program... ownPrograms) {
        return SavedState.read(file).builder(ownPrograms).build();
    }

    /**
     * Computes a program's result, and keeps it current until the query is closed.
     *
     * @throws IllegalArgumentException if the graph has a weight that the program does not accept
     * @throws ProgramException if the program diverges, gives NaN, throws, or declares a policy that is wrong for it
     * @throws CancellationException if the thread is interrupted; there is then no such query
     */
    public Query query(Program program) {
        return journal == null ? replay(program) : query(program, Map.of());
    }

    /** Adds a query to an engine with a {@link StateFolder}, with notes that tell it from the others after a restart.
     *
     * @throws UncheckedIOException if the journal cannot be written; there is then no such query
     * @see #notes(Query) */
    public Query query(Program program, Map<String, String> notes) {
        EngineJournal target = journal();
        Traits traits = Planner.traitsOf(program);
        return lock.write(() -> register(target.add(program, traits, notes)));
    }

    /** Adds a query without recording it. */
    Query replay(Program program) {
        Traits traits = Planner.traitsOf(program);
        return lock.write(() -> register(engine.add(program, traits)));
    }

    /**
     * Prepares answers between any two vertices, and keeps them right until they are closed. They are not saved with the state.
     *
     * @param programFrom gives the program for a source, as {@code Algorithms::shortestPaths} does. It must be a proved minimum or maximum in which only
     *     the source starts with a message, and only that may depend on the source.
     * @throws IllegalArgumentException if the program is of another kind, or the graph has a weight that it does not accept
     * @throws ProgramException if an edge makes a message better, a vertex other than the source starts with one, or the program throws
     * @throws CancellationException if the thread is interrupted
     */
    public Routes routes(Function<VertexId, ? extends VertexProgram> programFrom) {
        PathPrograms programs = new PathPrograms(programFrom);
        return lock.write(() -> engine.add(programs, (state, first) -> new Routes(this, state, first)));
    }

    private Query register(QueryState state) {
        Query query = new Query(this, state);
        queries.add(query);
        return query;
    }

    /** Returns the queries that have not been closed, failed ones included, oldest first. */
    public List<Query> queries() {
        return lock.read(() -> lock.readsStandby() ? standbyQueries : List.copyOf(queries));
    }

    /**
     * Changes the graph, brings every query up to date, and then calls the queries' listeners. A program that fails
     * does not make this throw: see {@link BatchReport#failures()}.
     *
     * @throws RejectedBatchException with nothing changed, if an update has a weight that some query's program does not
     *     accept, or in strict mode removes something absent
     * @throws UncheckedIOException with nothing changed, if the journal of a {@link StateFolder} cannot be written
     * @throws IllegalStateException if a defect of Layph stops the batch; the engine cannot be used after that
     */
    public BatchReport apply(UpdateBatch batch) {
        return journal == null ? run(() -> engine.apply(batch)) : apply(batch, Map.of());
    }

    /** Applies a batch to an engine with a {@link StateFolder}, and changes its {@link #notes()} in the same record of the journal, so that no crash can part the two. A note with an empty value is removed.
     *
     * @throws UncheckedIOException with nothing changed, if the journal cannot be written, as on a full disk */
    public BatchReport apply(UpdateBatch batch, Map<String, String> notes) {
        EngineJournal target = journal();
        return run(() -> target.apply(batch, notes));
    }

    /** Applies a batch that the journal already has. It was accepted once, whatever the options are now. */
    void replay(UpdateBatch batch) {
        run(() -> engine.apply(batch, false, () -> {}));
    }

    /** With a journal the batch is on the disk only when {@code work} returns, so no reader may see it before. */
    private BatchReport run(Supplier<Outcome> work) {
        return lock.writeThenRead(() -> new BatchReport(monitor.holdingErrors(work)), this::callListeners);
    }

    /** Returns the notes in the engine's {@link StateFolder}, in the order of their keys. */
    public Map<String, String> notes() {
        return lock.read(() -> journal().notes(lock.readsStandby()));
    }

    /** Returns the notes that a query in a {@link StateFolder} was added with; none once it is closed or has failed. */
    public Map<String, String> notes(Query query) {
        return lock.read(() -> journal().notesOf(query.state()));
    }

    /** Changes the notes as {@link #apply(UpdateBatch, Map)} does, without a batch. */
    public void putNotes(Map<String, String> notes) {
        EngineJournal target = journal();
        lock.write(() -> {
            target.putNotes(notes);
            return notes;
        });
    }

    /** Writes a checkpoint into the {@link StateFolder} now, so that a restart has nothing to replay. Batches wait only while the state is copied.
     *
     * @throws UncheckedIOException if it cannot be written */
    public void checkpoint() {
        lock.write(journal()::checkpoint).run();
    }

    /** Returns how far the journal of the {@link StateFolder} is ahead of its last checkpoint. */
    public JournalStatus journalStatus() {
        return new JournalStatus(journal().lag());
    }

    private EngineJournal journal() {
        if (journal == null) {
            throw new IllegalStateException("the engine has no state folder; build it with StateFolder.builder");
        }
        return journal;
    }

    /** Returns the number of vertices on the upper layer, or 0 if no query uses layers. Unlike {@link #layers()} it builds nothing. */
    public int upperVertices() {
        return lock.read(() -> view().upperVertices());
    }

    /**
     * Tells AUTO about how many updates are still to come, so that it builds layers early for a long stream and not at all near
     * the end of one. Without this it expects a stream to go on for as long as it has. Results do not depend on it.
     *
     * @throws IllegalArgumentException if the number is negative
     */
    public void expectUpdates(long updates) {
        if (updates < 0) {
            throw new IllegalArgumentException("the number of updates must be at least 0, not " + updates);
        }
        lock.write(() -> {
            engine.expectUpdates(updates);
            return updates;
        });
    }

    private void callListeners() {
        Listeners.reportAll(queries.stream().map(Query::listeners).toList(), monitor.held());
    }

    /** Returns the number of batches applied, those before the state was last saved and opened included. */
    public long batches() {
        return lock.read(() -> view().batches());
    }

    /** Saves with no notes; see {@link #save(Path, Map)}. */
    public void save(Path file) {
        save(file, Map.of());
    }

    /**
     * Saves the graph, the layers, the options and every open query that has not failed. The file is replaced whole or
     * not at all, and is on the disk when this returns. Batches wait meanwhile; readers do not.
     *
     * @param notes anything that must stay in step with the state, such as a position in a stream
     * @throws UncheckedIOException if the file cannot be written
     * @throws CancellationException if the thread is interrupted
     */
    public void save(Path file, Map<String, String> notes) {
        lock.readEngine(() -> {
            StateFile.save(view(), notes, file);
            return file;
        });
    }

    /** Returns a view of the graph as it is whenever it is read. Give another engine its {@link Graph#copy()}. */
    public Graph graph() {
        return lock.read(() -> new GuardedGraph(this::view, lock));
    }

    /** Describes the layers. If no query is using any, they are built for this call alone. */
    public LayerSummary layers() {
        return lock.write(() -> new LayerSummary(engine.layerSizes()));
    }

    /**
     * Runs a reader so that all it reads is of one state, which {@link #batches()} names. No batch returns while a reader of an earlier state runs, so keep it short. If it applies a batch, adds or closes a
     * query, closes the engine or calls {@link #layers()}, that throws {@link IllegalStateException}.
     */
    public <T extends @Nullable Object> T read(Supplier<T> reader) {
        return lock.read(reader);
    }

    /** Stops the engine's threads, and gives up its state folder once a running checkpoint is written. Closing twice does no harm. */
    @Override
    public void close() {
        lock.close(() -> {
            try (journal) {
                engine.close();
            }
        });
    }

    EngineLock lock() {
        return lock;
    }

    Engine engine() {
        return engine;
    }

    void remove(Query query, QueryState state) {
        lock.writeIfOpen(() -> {
            if (queries.contains(query)) {
                if (journal != null) {
                    journal.recordClosing(state);
                }
                queries.remove(query);
                engine.remove(state);
            }
        });
    }

    /** The options of an engine. A value out of range is an {@link IllegalArgumentException}. */
    public static final class Builder {
        private final BiFunction<Settings, GuardedMonitor, Layph> starter;
        private Settings settings;
        private Monitor monitor = LoggingMonitor.INSTANCE;
        private boolean concurrentReads = true;

        Builder(Settings settings, BiFunction<Settings, GuardedMonitor, Layph> starter) {
            this.settings = settings;
            this.starter = starter;
        }

        /** Sets how results are brought up to date; AUTO by default. */
        public Builder mode(Mode value) {
            settings = settings.withMode(RunMode.valueOf(value.name()));
            return this;
        }

        /** Sets K, the most vertices in a subgraph; 2,000 by default. Subgraphs never have more than 16,384. */
        public Builder maxSubgraphSize(int vertices) {
            settings = settings.withMaxSubgraphSize(vertices);
            return this;
        }

        /**
         * Sets the most levels of a minimum or maximum, from 1 to 32: the graph is layered, then its upper layer, and so on while anything can be folded. With 0, the default,
         * routes get as many as pay and queries one.
         */
        public Builder levels(int count) {
            settings = settings.withLevels(count);
            return this;
        }

        /** Sets how hosts are chosen; COVER by default. */
        public Builder replication(Replication value) {
            settings = settings.withReplication(value);
            return this;
        }

        /** Sets the number of threads, the caller's included; by default one for each processor. */
        public Builder threads(int count) {
            settings = settings.withThreads(count);
            return this;
        }

        /**
         * Sets the promise for sum programs: after every batch, the sum of absolute errors is at most this times the sum
         * of the absolute exact values. At least 1e-13 and below 1; 1e-6 by default.
         */
        public Builder tolerance(double value) {
            settings = settings.withTolerance(value);
            return this;
        }

        /** Sets how minima and maxima handle deletions; DEPENDENCE by default. */
        public Builder trimming(Trimming value) {
            settings = settings.withTrimming(value);
            return this;
        }

        /**
         * Sets whether other threads can read while a batch runs; on by default, and not saved. Off, they wait for the batch, and the engine keeps no copy
         * of the values for them. That suits a program with one thread.
         */
        public Builder concurrentReads(boolean value) {
            concurrentReads = value;
            return this;
        }

        /** Sets whether removing something absent rejects the batch; by default it is only counted. */
        public Builder strict(boolean value) {
            settings = settings.withStrict(value);
            return this;
        }

        /**
         * Sets whether a subgraph's values are brought up to date only when one of them is read, which saves time where
         * few are. Queries then cannot report changes, and readers wait for a batch. Off by default.
         */
        public Builder deferAssignment(boolean value) {
            settings = settings.withDeferAssignment(value);
            return this;
        }

        /**
         * Sets who hears of progress and of the engine's choices; by default notices go to the logger {@code org.layph}. It must not call the engine. What it
         * throws during a batch comes out of {@link Layph#apply} once the batch is complete.
         */
        public Builder monitor(Monitor value) {
            monitor = requireNonNull(value);
            return this;
        }

        /**
         * Builds the engine. Layers are built with the first query that uses them.
         *
         * @throws IllegalArgumentException if the graph is another engine's {@link Layph#graph()} and not a copy of it
         * @throws IllegalStateException if another engine has taken the graph over
         * @throws BadInputException if it starts from a saved state that turns out to be damaged
         */
        public Layph build() {
            Layph layph = starter.apply(settings, new GuardedMonitor(monitor));
            if (concurrentReads) {
                layph.startStandby();
            }
            return layph;
        }
    }
}

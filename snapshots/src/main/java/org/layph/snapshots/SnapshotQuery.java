package org.layph.snapshots;

import static java.util.Objects.requireNonNull;

import org.layph.Layph;
import org.layph.Mode;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.LoggingMonitor;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.internal.AutomaticAlpha;
import org.layph.internal.Settings;
import org.layph.internal.auto.RunMode;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.replication.Replication;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** The options of a query over snapshots. None needs tuning. A value out of range is an {@link IllegalArgumentException}. */
public final class SnapshotQuery {
    private final VersionedGraph graph;
    private final Program program;
    private Settings settings = Settings.DEFAULT.withMode(RunMode.FLAT);

    private Strategy strategy = Strategy.AUTO;

    private Monitor monitor = LoggingMonitor.INSTANCE;

    SnapshotQuery(VersionedGraph graph, Program program) {
        this.graph = graph;
        this.program = program;
    }

    /** Sets the strategy; AUTO by default. */
    public SnapshotQuery strategy(Strategy value) {
        strategy = requireNonNull(value);
        return this;
    }

    /** Sets the number of threads, the caller's included; by default one for each processor. */
    public SnapshotQuery threads(int count) {
        settings = settings.withThreads(count);
        return this;
    }

    /** Sets the promise for sum programs in each snapshot, as {@link Layph.Builder#tolerance} does. */
    public SnapshotQuery tolerance(double value) {
        settings = settings.withTolerance(value);
        return this;
    }

    /** Sets the engine's mode under STREAMING; FLAT by default, since one query seldom repays building layers. */
    public SnapshotQuery mode(Mode value) {
        settings = settings.withMode(RunMode.valueOf(value.name()));
        return this;
    }

    /** Sets how STREAMING layers the graph if its mode does, as the options of {@link Layph.Builder} do. */
    public SnapshotQuery layering(int largestSubgraph, Replication hosts) {
        settings = settings.withMaxSubgraphSize(largestSubgraph).withReplication(hosts);
        return this;
    }

    /** Sets who hears of a change of strategy and of the engine's choices; by default notices go to the logger {@code org.layph}. */
    public SnapshotQuery monitor(Monitor value) {
        monitor = requireNonNull(value);
        return this;
    }

    /**
     * Answers the query on every snapshot. If the strategy would be wrong for this program under MP, another is used, and
     * {@link SnapshotReport#fallback()} says why.
     *
     * @throws IllegalArgumentException if a snapshot has a weight that the program does not accept, if its values are
     *     vectors, or if the strategy needs {@link Policy#MP} and the program has another policy
     * @throws ProgramException if the program diverges, gives NaN or throws on some snapshot
     */
    public SnapshotResult run() {
        return evaluation(Derivations.hasAutomaticAlpha(program) ? withOneAlpha() : program)
                .run();
    }

    /** Snapshots are there to be compared, so all get the lowest alpha that any of them needs. */
    private Program withOneAlpha() {
        check();
        GraphStore snapshot = graph.first().copy();
        AutomaticAlpha alpha = new AutomaticAlpha(program, snapshot);
        alpha.choose();
        for (UpdateBatch batch : graph.updates().batches()) {
            Cancellation.check();
            snapshot.apply(batch, false);
            alpha.follow();
        }
        monitor.notice(program.name() + " takes alpha " + alpha + ", which is sure to converge on every snapshot");
        return alpha.fixedProgram();
    }

    /**
     * Returns the strategy that {@link #run()} would try first, never AUTO, and computes nothing.
     *
     * @throws IllegalArgumentException if that would refuse a weight or the strategy
     */
    public Strategy check() {
        return evaluation(program).strategy();
    }

    private Evaluation evaluation(Program evaluated) {
        Settings engine = strategy == Strategy.RESTART ? settings.withMode(RunMode.RESTART) : settings;
        return new Evaluation(graph, evaluated, strategy, engine, monitor);
    }
}

package org.layph.snapshots;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.internal.Settings;
import org.layph.layering.internal.LayerOptions;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.Trimming;
import org.layph.replication.Replication;
import org.layph.snapshots.internal.Evaluation;
import org.layph.snapshots.internal.Options;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** The options of a query over snapshots. None needs tuning. A value out of range is an {@link IllegalArgumentException}. */
public final class SnapshotQuery {
    private final VersionedGraph graph;
    private final Program program;
    /** Holds nothing; it checks the options that the engine has too, so that both accept the same. */
    private final Layph.Builder checks = Layph.builder(Graph.builder().build());

    private @Nullable Strategy strategy;
    private int threads = Settings.defaultThreads();
    private double tolerance = Settings.DEFAULT_TOLERANCE;
    private Mode mode = Mode.FLAT;
    private int maxSubgraphSize = LayerOptions.DEFAULT_SUBGRAPH_SIZE;
    private Replication replication = Replication.COVER;
    private Monitor monitor = Monitor.SILENT;

    SnapshotQuery(VersionedGraph graph, Program program) {
        this.graph = graph;
        this.program = program;
    }

    /** Sets the strategy; by default CQRS for a program under {@link Policy#MP}, and otherwise STREAMING. */
    public SnapshotQuery strategy(Strategy value) {
        strategy = requireNonNull(value);
        return this;
    }

    /** Sets the number of threads, the caller's included; by default one for each processor. */
    public SnapshotQuery threads(int count) {
        checks.threads(count);
        threads = count;
        return this;
    }

    /** Sets the promise for sum programs in each snapshot, as {@link Layph.Builder#tolerance} does. */
    public SnapshotQuery tolerance(double value) {
        checks.tolerance(value);
        tolerance = value;
        return this;
    }

    /** Sets the engine's mode under STREAMING; FLAT by default, since one query seldom repays building layers. */
    public SnapshotQuery mode(Mode value) {
        mode = requireNonNull(value);
        return this;
    }

    /** Sets how STREAMING layers the graph if its mode does, as the options of {@link Layph.Builder} do. */
    public SnapshotQuery layering(int largestSubgraph, Replication hosts) {
        checks.maxSubgraphSize(largestSubgraph).replication(hosts);
        maxSubgraphSize = largestSubgraph;
        replication = hosts;
        return this;
    }

    /** Sets who hears of a change of strategy and of the engine's choices; by default no one. */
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
        return new SnapshotResult(evaluation().run());
    }

    /**
     * Returns the strategy that {@link #run()} would try first, and computes nothing.
     *
     * @throws IllegalArgumentException if that would refuse a weight or the strategy
     */
    public Strategy check() {
        return evaluation().strategy();
    }

    private Evaluation evaluation() {
        Mode engineMode = strategy == Strategy.RESTART ? Mode.RESTART : mode;
        Settings engine = new Settings(
                engineMode, maxSubgraphSize, replication, threads, tolerance, Trimming.DEPENDENCE, false, false);
        return new Evaluation(graph, program, new Options(strategy, engine, monitor));
    }
}

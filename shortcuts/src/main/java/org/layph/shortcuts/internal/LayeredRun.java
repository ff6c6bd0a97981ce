package org.layph.shortcuts.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphDelta;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.lower.LowerLayer;
import org.layph.shortcuts.internal.lower.LowerQuery;
import org.layph.shortcuts.internal.upper.Phases;
import org.layph.shortcuts.internal.upper.UpperQuery;

/** The queries that share one set of shortcuts on one machine. Subgraphs and queries are processed in parallel. */
public final class LayeredRun {
    /** A changed edge costs each query of a sum roughly this many steps in each phase. */
    private static final long STEPS_PER_EDGE_OF_SUM = 2000;

    /** A changed arc of the upper layer costs each query of a minimum or maximum roughly this many steps. */
    private static final long STEPS_PER_ARC_OF_SEARCH = 100;

    private final Layers layers;
    private final Context context;
    private final LowerLayer lower;
    private final List<LayeredQuery> queries = new ArrayList<>();
    private final Phases<LayeredQuery> phases = new OnThreads();
    private final @Nullable NextLevel next;
    private int changedEdges;

    /** The multiplications that the levels above have taken for their upkeep in this batch. */
    private long upkeepAbove;

    /**
     * Builds the shortcuts of a program, for no query yet.
     *
     * @param deferring whether a subgraph is assigned only when one of its values is read
     * @param levels the most levels; a sum has one
     * @throws UnfitException if the graph's weights break the laws of the program's algebra
     */
    public LayeredRun(
            Layers layers, VertexProgram program, Traits traits, Context context, boolean deferring, int levels) {
        this.layers = layers;
        this.context = context;
        lower = new LowerLayer(
                layers,
                program,
                traits,
                context,
                deferring ? LowerLayer.Use.DEFERRING : LowerLayer.Use.REPORTING_CHANGES);
        boolean layersAgain = levels > 1 && !lower.upper().algebra().isSum() && lower.upperEdges() > 0;
        next = layersAgain ? new NextLevel(lower.shortcuts(), context, levels - 1) : null;
    }

    /** Adds and computes a query of the family, from scratch or from values by vertex that are near its result. */
    public LayeredQuery add(VertexProgram program, double @Nullable [] values) {
        LowerQuery subgraphs = lower.add(program);
        UpperQuery upper = next == null
                ? UpperQuery.of(lower.upper(), subgraphs, program, context)
                : UpperQuery.of(lower.upper(), subgraphs, program, seeds -> next.add(subgraphs, seeds));
        LayeredQuery query = new LayeredQuery(layers, upper, subgraphs);
        queries.add(query);
        try {
            Stopwatch unused = new Stopwatch();
            query.upper.start(values);
            phases.converge(List.of(query), unused);
            finishRounds(unused);
            return query;
        } catch (RuntimeException | Error failure) {
            remove(query);
            throw failure;
        }
    }

    /** Updates the shortcuts and all queries for a batch that the graph and the layers have just applied. */
    public void update(GraphDelta delta, LayerChanges changes, Stopwatch clock) {
        changedEdges = delta.edges().size();
        for (LayeredQuery query : queries) {
            query.beginBatch(changes, lower.upper().limit());
        }
        lower.update(delta, changes, (query, step) -> step.run());
        for (LayeredQuery query : queries) {
            query.followSeeds();
        }
        upkeepAbove = 0;
        runRound(changes, clock);
        finishRounds(clock);
    }

    private void finishRounds(Stopwatch clock) {
        while (lower.beginRound()) {
            runRound(LayerChanges.none(), clock);
        }
    }

    /** The time of the levels above counts as iterating, which they replace. */
    private void runRound(LayerChanges moves, Stopwatch clock) {
        clock.lap(BatchPhase.UPDATE);
        if (next == null) {
            phases.run(queries, clock);
            return;
        }
        phases.upload(queries, clock);
        queries.forEach(query -> query.upper.reseed());
        next.follow(moves);
        upkeepAbove += next.run().upkeepActivations();
        phases.converge(queries, clock);
    }

    public void remove(LayeredQuery query) {
        queries.remove(query);
        lower.remove(query.lower);
        if (next != null) {
            next.remove(query.lower);
        }
    }

    /** Whether the run has no queries. */
    public boolean isEmpty() {
        return queries.isEmpty();
    }

    /** Returns the relays' host numbers to the layers. This run must not be used afterwards. */
    public void release() {
        lower.release();
    }

    /** The number of multiplications that upkeep of the shortcuts has taken in this batch. */
    public long upkeepActivations() {
        return lower.upkeepActivations() + upkeepAbove;
    }

    /** Runs several queries in parallel, or gives all threads to a single query. */
    private final class OnThreads extends Phases<LayeredQuery> {
        @Override
        protected void forEach(List<LayeredQuery> some, Consumer<UpperQuery> step) {
            long workEach = lower.upper().algebra().isSum()
                    ? STEPS_PER_EDGE_OF_SUM * changedEdges
                    : STEPS_PER_ARC_OF_SEARCH * lower.upper().changes().size();
            context.workers()
                    .forEach(
                            some.size(), workEach * some.size(), (index, worker) -> step.accept(some.get(index).upper));
        }

        @Override
        protected void assign(List<LayeredQuery> some) {
            List<LowerQuery> subgraphs = new ArrayList<>(some.size());
            for (LayeredQuery query : some) {
                subgraphs.add(query.lower);
            }
            lower.assign(subgraphs);
        }

        @Override
        protected boolean isFinished(LayeredQuery query) {
            return query.upper.isConverged();
        }
    }
}

package org.layph.shortcuts.internal.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.UnfitException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDelta;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.RankOneUpdate;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.elimination.SumShortcuts;
import org.layph.shortcuts.internal.upper.UpperLayer;

/**
 * The subgraphs of a graph in one algebra, with their shortcuts and the queries that share them.
 *
 * <p>For each batch, call {@link #update}, have each query upload and iterate, and then call {@link #assign}. Repeat
 * all steps but the update for as long as {@link #beginRound} returns true.
 */
public final class LowerLayer {
    /** How the values are read, which decides whether old values are kept and which work may be postponed. */
    public enum Use {
        /** Every value is current after each batch, and the old ones are kept. */
        REPORTING_CHANGES,
        /** A subgraph is assigned when one of its values is read. */
        DEFERRING,
        /**
         * The graph is one part on Spark. No edge within a subgraph is left loose, so the shortcuts are always current.
         */
        PART
    }

    private final Shortcuts shortcuts;
    private final Use use;
    private final Workers workers;
    private final Assignment assignment;
    private final List<LowerQuery> queries = new ArrayList<>();

    /** Null unless edges of a minimum or maximum may be loose. */
    private final @Nullable NeededEdges needed;

    /**
     * Builds the shortcuts of a program, for no query yet.
     *
     * @throws UnfitException if the graph's weights break the laws of the program's algebra
     */
    public LowerLayer(Layers layers, VertexProgram program, Traits traits, Context context, Use use) {
        this.use = use;
        workers = context.workers();
        // A minimum or maximum needs current values to tell whether an edge may stay loose, and deferring has none.
        boolean allowsLoose =
                use == Use.REPORTING_CHANGES || (use == Use.DEFERRING && traits.aggregate() == Aggregate.SUM);
        shortcuts = Shortcuts.of(layers, program, traits, context, allowsLoose);
        assignment = new Assignment(shortcuts, workers);
        needed = allowsLoose && shortcuts instanceof PathShortcuts paths
                ? new NeededEdges(paths, assignment, workers)
                : null;
        if (shortcuts instanceof SumShortcuts sums) {
            sums.setFollower(this::followRankOneUpdate);
        }
    }

    public Shortcuts shortcuts() {
        return shortcuts;
    }

    /** The hosts of these subgraphs, with the edges and shortcuts between them. */
    public UpperLayer upper() {
        return shortcuts.upper();
    }

    /** The number of edges and shortcuts on the upper layer. */
    public long upperEdges() {
        return shortcuts.upper().edges();
    }

    /** Visits at least the hosts whose arcs the last batch changed, some of them more than once. */
    public void forEachChangedSender(IntConsumer sender) {
        shortcuts.forEachChangedSender(sender);
    }

    /** For a sum, the total absolute weight of a vertex's edges in the algebra, without the factor of its degree. */
    public double absoluteOutWeight(int vertex) {
        return ((SumShortcuts) shortcuts).absoluteOutWeight(vertex);
    }

    /** The number of multiplications that upkeep of the shortcuts has taken in this batch. */
    public long upkeepActivations() {
        return shortcuts.activations();
    }

    /**
     * Adds a query of the family. Before the next update, the query must {@linkplain LowerQuery#uploadAll upload} or be
     * removed.
     */
    public LowerQuery add(VertexProgram program) {
        LowerQuery query = shortcuts instanceof SumShortcuts sums
                ? new LowerSums(sums, program, use, workers)
                : new LowerPaths(shortcuts, program, use, workers);
        queries.add(query);
        return query;
    }

    public void remove(LowerQuery query) {
        queries.remove(query);
    }

    /** Returns the relays' host numbers to the layers. This layer must not be used afterwards. */
    public void release() {
        shortcuts.release();
    }

    /**
     * Brings the shortcuts up to date with a batch that the layers have just applied.
     *
     * @param guard runs a step that calls one query's program, and may remove the query if the step fails
     */
    public void update(GraphDelta delta, LayerChanges changes, BiConsumer<LowerQuery, Runnable> guard) {
        for (LowerQuery query : queries) {
            query.beginBatch(changes);
        }
        shortcuts.update(changes);
        for (LowerQuery query : queries.toArray(new LowerQuery[0])) {
            guard.accept(query, () -> query.followBatch(delta));
        }
        if (needed != null) {
            needed.findAmongAdded(queries);
            needed.repair();
        }
    }

    private void followRankOneUpdate(Fold fold, RankOneUpdate update) {
        for (int i = 0; i < queries.size(); i++) {
            ((LowerSums) queries.get(i)).follow(fold, update);
        }
    }

    /** Brings the internal values of these queries up to date with what their hosts send. */
    public void assign(List<LowerQuery> some) {
        int groups = (some.size() + Assignment.GROUP - 1) / Assignment.GROUP;
        for (int index = 0; index < groups; index++) {
            List<LowerQuery> group = some.subList(index * some.size() / groups, (index + 1) * some.size() / groups);
            if (needed == null) {
                assignment.assign(group, Assignment.FollowUp.NONE);
            } else {
                needed.assignAndFind(group);
            }
        }
    }

    /**
     * Repairs the folds for the loose edges on which the new values depend. Returns false if there is no such edge,
     * which ends the batch.
     */
    public boolean beginRound() {
        if (needed == null || !needed.anyNeeded()) {
            return false;
        }
        ((PathShortcuts) shortcuts).beginRound();
        needed.repair();
        return true;
    }
}

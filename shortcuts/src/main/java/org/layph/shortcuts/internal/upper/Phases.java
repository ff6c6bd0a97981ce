package org.layph.shortcuts.internal.upper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;

/**
 * Runs queries through the phases that follow the update of their shortcuts. A subclass distributes the work.
 *
 * @param <Q> a query together with its subgraphs
 */
public abstract class Phases<Q> {
    protected Phases() {}

    /** Runs one step for each query. */
    protected abstract void forEach(List<Q> queries, Consumer<UpperQuery> step);

    /** Gives the internal vertices the values that follow from what the hosts send. */
    protected abstract void assign(List<Q> queries);

    /** Whether the query {@linkplain UpperQuery#isConverged() has converged} or has failed. */
    protected abstract boolean isFinished(Q query);

    /** Uploads, iterates and assigns. */
    public final void run(List<Q> queries, Stopwatch clock) {
        upload(queries, clock);
        converge(queries, clock);
    }

    public final void upload(List<Q> queries, Stopwatch clock) {
        forEach(queries, UpperQuery::upload);
        clock.lap(BatchPhase.UPLOAD);
    }

    /** Iterates and assigns. A sum repeats both phases if its new values allow less error than it had assumed. */
    public final void converge(List<Q> queries, Stopwatch clock) {
        List<Q> unfinished = new ArrayList<>(queries);
        while (!unfinished.isEmpty()) {
            forEach(unfinished, UpperQuery::iterate);
            clock.lap(BatchPhase.ITERATE);
            assign(unfinished);
            unfinished.removeIf(this::isFinished);
            clock.lap(BatchPhase.ASSIGN);
        }
    }
}

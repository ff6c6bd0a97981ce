package org.layph;

import java.time.Duration;
import java.util.List;
import org.layph.core.internal.run.BatchPhase;
import org.layph.internal.Outcome;
import org.layph.program.ProgramException;

/** What one batch, or the first computation of some queries, did and cost. */
public final class BatchReport {
    private final Outcome outcome;

    BatchReport(Outcome outcome) {
        this.outcome = outcome;
    }

    /** Returns the batch's number, counted from 1; 0 for a first computation. */
    public long batch() {
        return outcome.batch();
    }

    /** Returns the number of updates in the batch. */
    public int updates() {
        return outcome.updates();
    }

    /** Returns the number of updates that removed something absent, and so changed nothing. */
    public int absent() {
        return outcome.absent();
    }

    /**
     * Returns the mode that ran, never AUTO: LAYERED if any query ran so, otherwise FLAT unless all restarted. With no
     * queries it is FLAT, or RESTART if that was asked for.
     */
    public Mode mode() {
        return Mode.valueOf(outcome.mode().name());
    }

    /** Returns the time from handing the batch over until every value could be read, with all upkeep. */
    public Duration time() {
        return Duration.ofNanos(outcome.clock().total());
    }

    /** Returns the part of {@link #time()} spent in a phase; zero if it did not run. */
    public Duration time(Phase phase) {
        return Duration.ofNanos(outcome.clock().nanos(BatchPhase.valueOf(phase.name())));
    }

    /**
     * Returns the time of work that ran beside the batches and that this batch took over, such as dividing the graph under AUTO. It
     * is not part of {@link #time()}, and is zero for nearly every batch.
     */
    public Duration backgroundTime() {
        return Duration.ofNanos(outcome.clock().background());
    }

    /** Returns the number of messages generated, on edges and shortcuts, upkeep included. */
    public long activations() {
        return outcome.effort().activations();
    }

    /** Returns the number of values that trimming threw away; in layered mode, of hosts only. */
    public long resets() {
        return outcome.effort().resets();
    }

    /**
     * Returns why queries failed in this batch. The batch itself and all other queries are complete; a failed query
     * throws its exception whenever it is read.
     */
    public List<ProgramException> failures() {
        return outcome.failures();
    }

    @Override
    public String toString() {
        return "batch " + batch() + ": " + updates() + " updates, " + mode() + ", " + time().toNanos() / 1e6 + " ms";
    }
}

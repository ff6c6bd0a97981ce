package org.layph.spark;

import java.time.Duration;
import java.util.List;
import org.layph.Phase;
import org.layph.core.internal.run.BatchPhase;
import org.layph.internal.Outcome;
import org.layph.program.ProgramException;
import org.layph.spark.internal.driver.Coordinator;

/** What one batch on Spark, or the first computation of a query, did and cost. */
public final class SparkReport {
    private final Outcome outcome;
    private final long jobs;
    private final long bytes;

    SparkReport(Coordinator.Done done) {
        outcome = done.outcome();
        jobs = done.traffic().jobs();
        bytes = done.traffic().bytes();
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

    /** Returns the time until every value could be read, with the journal and any checkpoint. */
    public Duration time() {
        return Duration.ofNanos(outcome.clock().total());
    }

    /**
     * Returns the part of {@link #time()} spent in a phase. GRAPH is routing and the journal; UPDATE is all that executors
     * do up to uploading; UPLOAD is the driver's merging of that; LAYERING is a checkpoint.
     */
    public Duration time(Phase phase) {
        return Duration.ofNanos(outcome.clock().nanos(BatchPhase.valueOf(phase.name())));
    }

    /** Returns the number of messages generated, on the driver and on all executors. */
    public long activations() {
        return outcome.effort().activations();
    }

    /** Returns the number of hosts' values that trimming threw away. */
    public long resets() {
        return outcome.effort().resets();
    }

    /** Returns the number of Spark jobs, each of one stage. */
    public long jobs() {
        return jobs;
    }

    /** Returns the bytes that went between the driver and the executors, both ways. None go through Spark's shuffle. */
    public long bytesMoved() {
        return bytes;
    }

    /** Returns why queries failed in this batch. The batch itself and all other queries are complete. */
    public List<ProgramException> failures() {
        return outcome.failures();
    }

    @Override
    public String toString() {
        return "batch " + batch() + ": " + outcome.updates() + " updates, " + time().toMillis() + " ms, " + jobs
                + " jobs, " + bytes + " bytes";
    }
}

package org.layph.snapshots;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.layph.Mode;
import org.layph.snapshots.internal.Answer;
import org.layph.snapshots.internal.Reduction;

/** What a query over snapshots did and cost. Shares are of the vertices in any snapshot, and 1 if there are none. */
public final class SnapshotReport {
    private final Answer answer;
    private final Strategy strategy;
    private final Mode mode;
    private final String fallback;
    private final Map<Stage, Long> nanos;
    private final long activations;
    private Supplier<Optional<Reduction>> reduction;

    SnapshotReport(
            Answer answer,
            Strategy strategy,
            Mode mode,
            String fallback,
            Map<Stage, Long> nanos,
            long activations,
            Supplier<Optional<Reduction>> reduction) {
        this.answer = answer;
        this.strategy = strategy;
        this.mode = mode;
        this.fallback = fallback;
        this.nanos = nanos;
        this.activations = activations;
        this.reduction = reduction;
    }

    /** Returns the strategy that gave the result, never AUTO. */
    public Strategy strategy() {
        return strategy;
    }

    /** Returns the engine's mode in the last snapshot, never AUTO; FLAT for a strategy that starts from the intersection. */
    public Mode mode() {
        return mode;
    }

    /** Returns why that is not the strategy asked for or the program's default, as a clause; nothing if it is. */
    public Optional<String> fallback() {
        return Optional.of(fallback).filter(reason -> !reason.isEmpty());
    }

    /** Returns the time from the parsed snapshots until every value could be read: the sum of all stages. */
    public Duration time() {
        return Arrays.stream(Stage.values()).map(this::time).reduce(Duration.ZERO, Duration::plus);
    }

    /** Returns the part of {@link #time()} spent in a stage; zero if it did not run. */
    public Duration time(Stage stage) {
        return Duration.ofNanos(nanos.getOrDefault(stage, 0L));
    }

    /** Returns the number of times that a value was tried on an edge; once for all the snapshots that tried together. */
    public long activations() {
        return activations;
    }

    /** Returns the share of vertices that are in every snapshot with one value. It reads the histories of the others. */
    public double unchangedShare() {
        return share(answer.vertices().count() - answer.changed().count());
    }

    /**
     * Returns the share that the bounds proved unchanged; nothing unless the strategy is QRS or CQRS, or AUTO could have taken CQRS.
     * If it took STREAMING instead, the first call of this or the next two methods computes the bounds.
     */
    public OptionalDouble provedUnchangedShare() {
        return reduction().stream()
                .mapToDouble(found -> share(found.provedVertices()))
                .findAny();
    }

    /** Returns the number of vertices whose bounds differ, if there are bounds. */
    public OptionalLong reducedVertices() {
        return reduction().stream().mapToLong(Reduction::vertices).findAny();
    }

    /**
     * Returns the number of edges, of any snapshot, that lead to those vertices, counting each direction in which the
     * program uses an edge, if there are bounds.
     */
    public OptionalLong reducedEdges() {
        return reduction().stream().mapToLong(Reduction::edges).findAny();
    }

    private synchronized Optional<Reduction> reduction() {
        Optional<Reduction> found = reduction.get();
        reduction = () -> found;
        return found;
    }

    private double share(long vertices) {
        long all = answer.vertices().count();
        return all == 0 ? 1 : (double) vertices / (double) all;
    }

    @Override
    public String toString() {
        return answer.snapshots() + " snapshots, " + strategy() + ", " + time().toNanos() / 1e6 + " ms";
    }
}

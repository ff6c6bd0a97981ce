package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.plan.Divisor;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphStore;
import org.layph.internal.auto.RunMode;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** The state of one query: its program, its current engine, and its values from before the last batch. */
public final class QueryState {
    private final Program program;
    private final Normalization normalization;
    private Traits traits;
    private RunMode mode = RunMode.FLAT;
    private @Nullable Values values;
    private @Nullable Outcome firstOutcome;
    private @Nullable ValuesBeforeBatch before;
    private @Nullable ProgramException failure;
    private boolean closed;
    private boolean updated;
    private double divisor = 1;
    private double oldDivisor = 1;

    QueryState(Program program, Traits traits) {
        this.program = program;
        this.traits = traits;
        normalization = program instanceof VertexProgram scalar ? scalar.normalization() : Normalization.NONE;
    }

    public Program program() {
        return program;
    }

    public Traits traits() {
        return traits;
    }

    public RunMode mode() {
        return mode;
    }

    public Values values() {
        return requireNonNull(values);
    }

    public Outcome firstOutcome() {
        return requireNonNull(firstOutcome);
    }

    /**
     * Estimates the activations of computing the query from scratch. The estimate is infinite under MF, where a restart
     * is never cheaper than an update.
     */
    double activationsFromScratch(long arcs) {
        return switch (traits.policy()) {
            case MF -> Double.POSITIVE_INFINITY;
            case MP -> (double) arcs;
            case MV, ME -> (double) Math.max(arcs, firstOutcome().effort().activations());
        };
    }

    boolean needsRounds() {
        return traits.policy() == Policy.MV || traits.policy() == Policy.ME;
    }

    public boolean isReadable() {
        return !closed && failure == null;
    }

    public void checkReadable() {
        if (closed) {
            throw new IllegalStateException("the query is closed");
        }
        if (failure != null) {
            throw new ProgramException(requireNonNull(failure.getMessage()), failure);
        }
    }

    /** The query's engine, or null while the query waits for one. */
    @Nullable
    Values engine() {
        return values;
    }

    void runOn(@Nullable Values newValues, RunMode newMode) {
        values = newValues;
        mode = newMode;
    }

    /** Switches the query to ME, which runs any program round by round. */
    void fallBackToRounds(String cause) {
        traits = Traits.general(cause);
    }

    void setFirstOutcome(Outcome outcome) {
        firstOutcome = outcome;
    }

    @Nullable
    ProgramException failure() {
        return failure;
    }

    void fail(Throwable cause) {
        String what = cause instanceof ProgramException ? String.valueOf(cause.getMessage()) : "it threw " + cause;
        failure = new ProgramException(
                what.startsWith(program.name()) ? what : program.name() + " failed: " + what, cause);
        values = null;
        before = null;
    }

    void close() {
        closed = true;
        values = null;
        before = null;
    }

    void beginBatch() {
        updated = true;
        before = null;
        oldDivisor = divisor;
    }

    void finish(GraphStore graph) {
        double found = Divisor.of(normalization, values(), graph);
        divisor = found == 0 ? 1 : found;
    }

    /** Saves the values from before the batch, unless they have already been saved during this batch. */
    void remember(Supplier<ValuesBeforeBatch> snapshot) {
        if (before == null) {
            before = snapshot.get();
        }
    }

    @Nullable
    ValuesBeforeBatch before() {
        return before;
    }

    boolean hasSeenBatch() {
        return updated;
    }

    /** Whether new labels could change the result. A user's program may use labels without declaring so. */
    boolean mayReadLabels() {
        return program.valuesAreLabels() || !(program instanceof BuiltIn);
    }

    public boolean isNormalized() {
        return normalization.bySum() || normalization.reference().isPresent();
    }

    public double divisor() {
        return divisor;
    }

    double oldDivisor() {
        return oldDivisor;
    }
}

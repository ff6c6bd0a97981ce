package org.layph.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Divisor;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.internal.auto.RunMode;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;

/** The state of one query: its program, its current engine, and its values from before the last batch. */
public final class QueryState {
    private final Normalization normalization;
    private volatile Program program;
    private @Nullable AutomaticAlpha alpha;
    private @Nullable PathForest forest;
    private boolean newProgram;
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

    boolean isClosed() {
        return closed;
    }

    /** Returns a copy for readers, which {@link #follow} keeps equal. */
    QueryState replica(GraphStore graph) {
        QueryState replica = new QueryState(program, traits);
        replica.values = new ValueReplica(values(), graph, !(program instanceof VertexProgram));
        replica.copyFacts(this);
        return replica;
    }

    /** In a replica, takes over the batch that the original has just finished. */
    void follow(QueryState original, GraphStore graph, GraphDelta delta, boolean relabelled) {
        beginBatch();
        copyFacts(original);
        if (!isReadable()) {
            free();
            return;
        }
        ValueReplica copy = (ValueReplica) values();
        Values source = original.values();
        if (relabelled && program.valuesAreLabels()) {
            copy.translate(graph.labels()::translate);
        }
        copy.begin(graph.limit());
        if (original.before == null) {
            source.copyChanges(copy, graph);
            delta.addedVertices().forEach(vertex -> copy.copy(source, graph, vertex));
        } else {
            copy.detach();
            IntStream.range(0, graph.limit()).forEach(vertex -> copy.copy(source, graph, vertex));
        }
    }

    private void copyFacts(QueryState original) {
        program = original.program;
        traits = original.traits;
        mode = original.mode;
        failure = original.failure;
        divisor = original.divisor;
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

    /** Switches the query to MV or ME, which run round by round. */
    void fallBackToRounds(String cause) {
        traits = traits.fallback(cause);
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
        free();
    }

    void close() {
        closed = true;
        free();
    }

    private void free() {
        values = null;
        before = null;
        alpha = null;
        forest = null;
    }

    /** What keeps the program's alpha low enough, if that is automatic. */
    @Nullable
    AutomaticAlpha alpha() {
        return alpha;
    }

    /** Replaces the program by the one with the present alpha. The query then needs a new engine. */
    void takeAlpha(AutomaticAlpha automatic) {
        alpha = automatic;
        program = automatic.program();
        newProgram = true;
    }

    /** Whether the values from before the batch are those of another program. */
    boolean hasNewProgram() {
        return newProgram;
    }

    /**
     * The paths that give the vertices their values. Several readers may ask at once.
     *
     * @throws UnsupportedOperationException if the query does not run under MP
     */
    public synchronized PathForest forest(GraphStore graph) {
        if (traits.policy() != Policy.MP) {
            throw new UnsupportedOperationException(
                    program.name() + " has no paths: it does not run as a minimum or maximum (policy MP)");
        }
        if (forest == null || !forest.isOf(graph)) {
            forest = new PathForest(this, graph);
        }
        return forest;
    }

    /** An estimate of the memory that this query alone holds. */
    public synchronized long bytes() {
        return values().bytes() + (alpha == null ? 0 : alpha.bytes()) + (forest == null ? 0 : forest.bytes());
    }

    void beginBatch() {
        if (forest != null) {
            forest.beginBatch();
        }
        newProgram = false;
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
        return program.valuesAreLabels() || !Traits.isBuiltIn(program);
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

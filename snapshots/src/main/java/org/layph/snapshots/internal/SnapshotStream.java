package org.layph.snapshots.internal;

import java.util.List;
import java.util.Optional;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.internal.Engine;
import org.layph.internal.Outcome;
import org.layph.internal.QueryState;
import org.layph.internal.Result;
import org.layph.internal.auto.RunMode;
import org.layph.program.Normalization;
import org.layph.program.Program;
import org.layph.program.ProgramException;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;
import org.layph.snapshots.internal.history.ChangeLog;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.versions.VersionedGraph;

/** Takes the engine from each snapshot to the next, incrementally or from scratch, and logs what changes. */
public final class SnapshotStream {
    private final GraphStore union;
    private final Engine engine;
    private final QueryState query;
    private final Result result;
    private final ChangeLog log;
    /** Maps the engine's vertex indexes, which are reused after a removal, to the fixed ones of allVertices. */
    private int[] allVerticesIndex;

    private long activations;

    /** Computes the first snapshot. The engine must hold a copy of that snapshot. */
    public SnapshotStream(VersionedGraph graph, Engine engine, Program program, Traits traits) {
        this.engine = engine;
        union = graph.allVertices().all();
        query = engine.add(program, traits);
        result = new Result(query, engine);
        activations = query.firstOutcome().effort().activations();
        allVerticesIndex = new int[engine.graph().limit()];
        double[] first = new double[graph.limit()];
        for (int vertex = 0; vertex < allVerticesIndex.length; vertex++) {
            allVerticesIndex[vertex] = vertex;
            first[vertex] = engine.graph().isAlive(vertex) ? value(vertex) : 0;
        }
        log = new ChangeLog(first);
    }

    public Histories through(List<UpdateBatch> batches) {
        for (int batch = 0; batch < batches.size(); batch++) {
            Cancellation.check();
            step(batches.get(batch), batch + 1);
        }
        return log.finish();
    }

    /** The mode in which the last snapshot was computed. */
    public RunMode mode() {
        return query.mode();
    }

    public long activations() {
        return activations;
    }

    private void step(UpdateBatch batch, int snapshot) {
        GraphStore graph = engine.graph();
        Outcome outcome = engine.apply(batch);
        if (!outcome.failures().isEmpty()) {
            ProgramException failure = outcome.failures().get(0);
            throw new ProgramException(failure.getMessage() + " (in snapshot " + snapshot + ")", failure);
        }
        activations += outcome.effort().activations();
        allVerticesIndex = Growth.ensure(allVerticesIndex, graph.limit(), 0);
        engine.lastDelta()
                .addedVertices()
                .forEach(vertex ->
                        allVerticesIndex[vertex] = union.indexOf(graph.table().id(vertex)));
        if (knowsWhatChanged()) {
            result.forEachOldValue((vertex, oldValue) -> report(vertex, snapshot));
        } else {
            for (int vertex = 0; vertex < graph.limit(); vertex++) {
                report(vertex, snapshot);
            }
        }
    }

    /** Whether the engine lists every changed value. A restart, a new divisor or new labels can change any value. */
    private boolean knowsWhatChanged() {
        return query.mode() != RunMode.RESTART
                && !result.wasRelabelled()
                && !(query.program() instanceof VertexProgram program
                        && !program.normalization().equals(Normalization.NONE));
    }

    private void report(int vertex, int snapshot) {
        if (engine.graph().isAlive(vertex)) {
            log.report(allVerticesIndex[vertex], snapshot, value(vertex));
        }
    }

    /** Returns a vertex's value. A label of the engine is converted to the label that all snapshots share. */
    private double value(int vertex) {
        if (query.program() instanceof RoundProgram && result.vector(vertex).length > 1) {
            throw new IllegalArgumentException(
                    query.program().name() + " gives each vertex a vector, and snapshots hold one number for each");
        }
        double value = result.value(vertex);
        if (!query.program().valuesAreLabels()) {
            return value;
        }
        Optional<VertexId> id = result.label(value);
        int owner = id.isPresent() ? union.indexOf(id.get()) : VertexTable.ABSENT;
        return owner == VertexTable.ABSENT ? value : union.labels().of(owner);
    }
}

package org.layph.spark.internal.driver;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.program.ProgramException;
import org.layph.program.VertexProgram;
import org.layph.spark.internal.part.OpenQuery;
import org.layph.spark.internal.transport.ShippedProgram;

/** A query that the user has opened. It outlasts the upper layers, which are rebuilt at each checkpoint. */
public final class Registration {
    final OpenQuery planned;
    final VertexProgram program;

    /** The program as the kernels take it. */
    final VertexProgram restated;

    final Traits traits;
    private @Nullable ProgramException failure;
    private boolean closed;

    Registration(int id, int family, VertexProgram program, Traits traits, double tolerance) {
        this.program = program;
        this.traits = traits;
        restated = traits.seeding().restate(program);
        planned = new OpenQuery(id, family, new ShippedProgram(restated, traits), tolerance);
    }

    public VertexProgram program() {
        return program;
    }

    int id() {
        return planned.id();
    }

    int family() {
        return planned.family();
    }

    boolean isOpen() {
        return !closed && failure == null;
    }

    Optional<ProgramException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Marks the query as failed. Only the first cause is kept. */
    void fail(String cause, @Nullable Throwable thrown) {
        if (failure == null) {
            String message = program.name() + " failed: " + cause;
            failure = thrown == null ? new ProgramException(message) : new ProgramException(message, thrown);
        }
    }

    void close() {
        closed = true;
    }

    void checkReadable() {
        if (closed) {
            throw new IllegalStateException("the query is closed");
        }
        if (failure != null) {
            throw new ProgramException(requireNonNull(failure.getMessage()), failure);
        }
    }
}

package org.layph.program;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/** What a program's values are divided by when they are read. If that divisor is zero, they are read as they are. */
public final class Normalization implements Serializable {
    /** Values are read as they are. */
    public static final Normalization NONE = new Normalization(false, null);

    /** Values are divided by their sum, so that they sum to 1. */
    public static final Normalization SUM = new Normalization(true, null);

    private static final long serialVersionUID = 1L;

    private final boolean bySum;
    private final @Nullable VertexId reference;

    private Normalization(boolean bySum, @Nullable VertexId reference) {
        this.bySum = bySum;
        this.reference = reference;
    }

    /** Values are divided by the value of this vertex, so that it reads 1. */
    public static Normalization relativeTo(VertexId reference) {
        return new Normalization(false, requireNonNull(reference));
    }

    /** Returns whether the divisor is the sum of all values. */
    public boolean bySum() {
        return bySum;
    }

    /** Returns the vertex whose value is the divisor, if there is one. */
    public Optional<VertexId> reference() {
        return Optional.ofNullable(reference);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Normalization normalization
                && bySum == normalization.bySum
                && Objects.equals(reference, normalization.reference);
    }

    @Override
    public int hashCode() {
        return Objects.hash(bySum, reference);
    }

    @Override
    public String toString() {
        if (reference != null) {
            return "relative to " + reference;
        }
        return bySum ? "sum" : "none";
    }
}

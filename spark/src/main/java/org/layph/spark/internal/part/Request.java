package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;

/** Something that the driver asks of a part. Asking twice must do no more than asking once, since tasks are retried. */
public interface Request<R extends Serializable> extends Serializable {
    /** Returns the answer, or null if the part has lost state that the driver must send again first. */
    @Nullable
    R answer(Part part);

    /** The version that a part has after answering. */
    default long versionAfter(long version) {
        return version;
    }

    /** Whether the part must build the shortcuts and queries that it lacks before it answers. */
    default boolean needsQueries() {
        return true;
    }

    /** The vertices that answering may add to the part. */
    default Stream<VertexId> newVertices() {
        return Stream.empty();
    }
}

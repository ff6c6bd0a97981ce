package org.layph.core.internal.algorithms;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.layph.graph.VertexId;

/**
 * A program that has the aggregate, update and generate of its base, and differs in its seeds or its direction. It is
 * planned and saved as its base is.
 *
 * @param <P> the type of the base
 */
public interface Derived<P> extends Serializable {
    /** How a program differs from its base. Only REVERSED may have a derived base, which is of another kind. */
    enum Kind {
        REVERSED,
        NEAREST,
        SEEDED
    }

    Kind kind();

    P base();

    /** The programs whose code runs, the base first. */
    default List<P> parts() {
        return List.of(base());
    }

    /** Returns this program's parameters, given those of its base. */
    Parameters parameters(Parameters ofBase);

    /** The vertices that this program starts from in place of those of its base. */
    default Set<VertexId> sources() {
        return Set.of();
    }
}

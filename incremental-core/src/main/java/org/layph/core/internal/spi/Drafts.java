package org.layph.core.internal.spi;

/** The service that makes empty drafts. Its one provider is the graph store. */
public interface Drafts {
    /** Returns an empty draft. The arguments must be the public classes of a vertex id and of a graph. */
    <V, G> Draft<V, G> create(Class<V> id, Class<G> graph);
}

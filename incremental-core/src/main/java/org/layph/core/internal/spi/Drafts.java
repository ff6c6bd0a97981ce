package org.layph.core.internal.spi;

/** The service that makes empty drafts. Its one provider is the graph store. */
public interface Drafts {
    /** The classes must be the public types of an id and of a graph. */
    <V, G> Draft<V, G> create(Class<V> id, Class<G> graph);
}

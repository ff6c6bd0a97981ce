package org.layph.shortcuts.internal.upper;

/** The operations that one query's subgraphs need from its hosts. */
public interface Hosts {
    /** The host's value as the kernel holds it, before any floor or normalization. */
    double rawValue(int host);

    /** Reports that a message from a subgraph to the host has changed from {@code before} to {@code now}. */
    void receive(int host, double before, double now);
}

package org.layph.shortcuts.internal.upper;

/** One query's hosts, as its subgraphs see them. */
public interface Hosts {
    /** The host's value as the kernel holds it. */
    double rawValue(int host);

    /** Reports that one of the messages that subgraphs bring the host has changed. */
    void receive(int host, double before, double now);
}

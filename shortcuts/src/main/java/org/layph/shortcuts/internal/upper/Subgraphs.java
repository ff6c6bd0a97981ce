package org.layph.shortcuts.internal.upper;

/**
 * One query's subgraphs, wherever they are: in this JVM, or in parts on Spark's executors. Hosts have the numbers of the
 * {@link UpperLayer}.
 */
public interface Subgraphs {
    /** Tells the hosts, none of which has a value, all that the subgraphs' seeds bring them. Later changes go to the same hosts. */
    void uploadAll(Hosts hosts);

    /** Tells the hosts what the batch has changed of that. */
    void upload();

    /** The aggregate of all that the subgraphs' seeds bring a host. */
    double uploadedTo(int host);

    /** Notes what a host now sends into its subgraphs, which may be what it sent before. The next assignment uses it. */
    void send(int host, double message);

    /** What the internal values add up to, as of the last assignment. */
    Totals totals();
}

package org.layph.shortcuts.internal.upper;

/**
 * One query's subgraphs, which are either in this JVM or in parts on Spark's executors. Host numbers are those of the
 * {@link UpperLayer}.
 */
public interface Subgraphs {
    /** Uploads all seeds to the hosts, which must have no values yet. Later uploads go to the same {@code hosts}. */
    void uploadAll(Hosts hosts);

    /** Tells the hosts how the batch has changed the messages that the subgraphs upload. */
    void upload();

    /** The aggregate of all that the subgraphs' seeds bring a host. */
    double uploadedTo(int host);

    /** Sets the message, possibly unchanged, that a host sends into its subgraphs at the next assignment. */
    void send(int host, double message);

    /** The totals of the internal values, as of the last assignment. */
    Totals totals();
}

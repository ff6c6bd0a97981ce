package org.layph.spark.internal.driver;

/** Counts the jobs of a batch, and the bytes that pass between the driver and the executors. */
public final class Traffic {
    long jobs;
    long bytes;

    public long jobs() {
        return jobs;
    }

    /** The size of all requests and replies, before any compression. */
    public long bytes() {
        return bytes;
    }
}

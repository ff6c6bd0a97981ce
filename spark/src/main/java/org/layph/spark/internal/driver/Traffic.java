package org.layph.spark.internal.driver;

/** Counts what a batch costs between the driver and the executors. */
public final class Traffic {
    long jobs;
    long bytes;

    public long jobs() {
        return jobs;
    }

    /** Of all requests and replies, before any compression. */
    public long bytes() {
        return bytes;
    }
}

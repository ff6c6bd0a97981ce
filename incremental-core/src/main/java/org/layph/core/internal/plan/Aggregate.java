package org.layph.core.internal.plan;

/** The aggregates that have kernels of their own, and shortcuts. */
public enum Aggregate {
    SUM,
    MIN,
    MAX
}

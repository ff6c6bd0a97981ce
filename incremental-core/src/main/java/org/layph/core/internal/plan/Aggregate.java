package org.layph.core.internal.plan;

/** The aggregates for which there is a kernel that needs no rounds. */
public enum Aggregate {
    SUM,
    MIN,
    MAX
}

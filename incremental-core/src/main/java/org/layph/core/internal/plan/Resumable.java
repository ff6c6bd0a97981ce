package org.layph.core.internal.plan;

/** A computation that can start from values that another one reached. */
public interface Resumable extends Computation {
    /** Takes the place of {@link #compute}, given the raw result for the graph as it is now, by vertex index. */
    void adopt(double[] values);
}

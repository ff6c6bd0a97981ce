package org.layph.core.internal.plan;

/** A computation that can start from the values of another computation. */
public interface Resumable extends Computation {
    /** Starts from the raw values for the present graph, by vertex index. Call this instead of {@link #compute}. */
    void adopt(double[] values);
}

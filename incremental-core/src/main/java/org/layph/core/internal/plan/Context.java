package org.layph.core.internal.plan;

import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.Trimming;

/**
 * What all computations of one engine share.
 *
 * @param graph the graph
 * @param workers the threads
 * @param tolerance for sums, the bound on the total error as a share of the total of the exact values
 * @param trimming for minima and maxima, how deletions are handled
 */
public record Context(GraphStore graph, Workers workers, double tolerance, Trimming trimming) {}

package org.layph.snapshots.internal;

/**
 * How far the bounds from the intersection and the union of the snapshots reduced the graph.
 *
 * @param provedVertices the number of vertices proved unchanged
 * @param vertices the number of vertices in the reduced graph
 * @param edges the number of its edges
 */
public record Reduction(int provedVertices, int vertices, long edges) {}

package org.layph.snapshots.internal;

/**
 * What the bounds achieved.
 *
 * @param provedVertices the number of vertices proved unchanged
 * @param vertices the number of vertices in the reduced graph
 * @param edges the number of its edges
 */
public record Reduction(int provedVertices, int vertices, long edges) {}

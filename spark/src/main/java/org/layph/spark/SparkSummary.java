package org.layph.spark;

/**
 * The size of a graph on Spark at one moment.
 *
 * @param vertices the number of vertices
 * @param edges the number of edges, an undirected one counted once
 * @param parts the number of parts that the executors keep
 * @param subgraphs the number of folded subgraphs in all parts
 * @param upperVertices the number of vertices on the upper layer, which the driver holds
 * @param upperEdges the edges and shortcuts on the upper layer, each direction counted; zero without a query
 * @param driverBytes an estimate of what the upper layer and the open queries need on the driver
 */
public record SparkSummary(
        long vertices, long edges, int parts, long subgraphs, long upperVertices, long upperEdges, long driverBytes) {}

package org.layph.spark.internal.driver;

/** The size of a graph on Spark. The public {@code SparkSummary} describes each figure. */
public record GraphSizes(
        long vertices, long edges, int parts, long subgraphs, long upperVertices, long upperEdges, long driverBytes) {}

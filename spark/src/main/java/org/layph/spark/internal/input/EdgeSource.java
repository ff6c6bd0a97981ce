package org.layph.spark.internal.input;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/**
 * Edges that executors can read.
 *
 * @param blocks each an encoded {@link EdgeBlock}
 * @param undirected whether the input itself says that edges have no direction
 * @param countCheck given the number of edges in each partition, throws if the input declared more
 */
public record EdgeSource(JavaRDD<byte[]> blocks, boolean undirected, Consumer<List<Long>> countCheck) {}

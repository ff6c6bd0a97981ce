package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.List;

/**
 * A request with all that a part needs to catch up first.
 *
 * @param version the last batch that the part must have applied
 * @param plan the open queries
 * @param labels the labels of the vertices that the request adds, and of any vertices that the part has asked for
 * @param anywhere whether an executor that does not keep the part should rebuild it to answer
 */
public record Envelope(long version, List<OpenQuery> plan, VertexLabels labels, boolean anywhere, Request<?> request)
        implements Serializable {}

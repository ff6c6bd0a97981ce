/** Mirrors a JGraphT graph, and its later changes, as a graph and batches of ours. */
@NullMarked
package org.layph.formats.internal.jgrapht;

import org.jspecify.annotations.NullMarked;

/** Keeps results current on a JGraphT graph, and answers through JGraphT's interfaces. Start at {@link org.layph.jgrapht.LiveGraph}. */
@NullMarked
package org.layph.jgrapht;

import org.jspecify.annotations.NullMarked;

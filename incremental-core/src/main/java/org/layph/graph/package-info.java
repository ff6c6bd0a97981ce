/** Graphs, their vertex ids, and the batches of updates that change them. */
@NullMarked
package org.layph.graph;

import org.jspecify.annotations.NullMarked;

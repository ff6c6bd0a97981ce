/** Divides a graph that may be too large for one process into parts with few vertices in common. */
@NullMarked
package org.layph.spark.internal.division;

import org.jspecify.annotations.NullMarked;

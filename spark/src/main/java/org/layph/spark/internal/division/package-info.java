/** Divides a graph that no process holds into parts with few vertices in common. */
@NullMarked
package org.layph.spark.internal.division;

import org.jspecify.annotations.NullMarked;

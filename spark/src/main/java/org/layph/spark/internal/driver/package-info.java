/** The driver's side: routing, the upper layer, and the journal from which everything can be rebuilt. */
@NullMarked
package org.layph.spark.internal.driver;

import org.jspecify.annotations.NullMarked;

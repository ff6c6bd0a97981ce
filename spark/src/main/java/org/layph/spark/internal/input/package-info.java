/** Reads edges on the executors, from files or from a Dataset. */
@NullMarked
package org.layph.spark.internal.input;

import org.jspecify.annotations.NullMarked;

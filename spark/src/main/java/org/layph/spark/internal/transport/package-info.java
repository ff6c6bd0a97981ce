/** How data and programs travel between the driver, the executors and the checkpoint folder. */
@NullMarked
package org.layph.spark.internal.transport;

import org.jspecify.annotations.NullMarked;

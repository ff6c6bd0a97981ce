/** The layered engine on Apache Spark, for graphs that are larger than one machine. Start at {@link org.layph.spark.SparkLayph}. */
@NullMarked
package org.layph.spark;

import org.jspecify.annotations.NullMarked;

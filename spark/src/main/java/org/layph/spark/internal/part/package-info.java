/** What an executor keeps of the graph, and the requests that it answers. */
@NullMarked
package org.layph.spark.internal.part;

import org.jspecify.annotations.NullMarked;

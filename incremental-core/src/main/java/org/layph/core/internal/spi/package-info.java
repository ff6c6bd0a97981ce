/** The service through which the public graph builder reaches the graph store. */
@NullMarked
package org.layph.core.internal.spi;

import org.jspecify.annotations.NullMarked;

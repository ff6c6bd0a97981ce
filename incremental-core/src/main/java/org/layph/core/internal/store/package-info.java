/** The graph store: vertices as dense indexes, and edges in paged primitive arrays that change in place. */
@NullMarked
package org.layph.core.internal.store;

import org.jspecify.annotations.NullMarked;

/** The strategies for minima and maxima, which only ever add edges to the intersection of the snapshots. */
@NullMarked
package org.layph.snapshots.internal.paths;

import org.jspecify.annotations.NullMarked;

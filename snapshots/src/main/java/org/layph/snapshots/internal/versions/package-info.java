/** The versioned graph: the edges that all snapshots share, and the others with the snapshots that hold them. */
@NullMarked
package org.layph.snapshots.internal.versions;

import org.jspecify.annotations.NullMarked;

/** Eliminates the internal vertices of each subgraph, and keeps the resulting entries and shortcuts current. */
@NullMarked
package org.layph.shortcuts.internal.elimination;

import org.jspecify.annotations.NullMarked;

/** Layers the upper layer of a minimum or maximum again, level upon level, with the code of the first level. */
@NullMarked
package org.layph.shortcuts.internal.levels;

import org.jspecify.annotations.NullMarked;

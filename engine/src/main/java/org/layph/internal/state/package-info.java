/** Saved state, in the format that docs/saved-state.md defines. Files of every version must open for ever. */
@NullMarked
package org.layph.internal.state;

import org.jspecify.annotations.NullMarked;

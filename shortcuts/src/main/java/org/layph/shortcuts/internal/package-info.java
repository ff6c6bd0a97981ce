/** Queries on a layered graph that one machine holds. Start at {@link org.layph.shortcuts.internal.LayeredRun}. */
@NullMarked
package org.layph.shortcuts.internal;

import org.jspecify.annotations.NullMarked;

/** Chooses and runs a strategy, and holds the values that it finds. */
@NullMarked
package org.layph.snapshots.internal;

import org.jspecify.annotations.NullMarked;

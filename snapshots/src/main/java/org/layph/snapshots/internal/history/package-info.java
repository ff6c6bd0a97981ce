/** Stores the value of each vertex in each snapshot, without repeating the values that stay the same. */
@NullMarked
package org.layph.snapshots.internal.history;

import org.jspecify.annotations.NullMarked;

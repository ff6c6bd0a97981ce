/** The values of each vertex in each snapshot, stored by what differs. */
@NullMarked
package org.layph.snapshots.internal.history;

import org.jspecify.annotations.NullMarked;

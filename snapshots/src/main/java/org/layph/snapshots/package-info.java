/** One query over many snapshots of an evolving graph. Start at {@link org.layph.snapshots.Snapshots}. */
@NullMarked
package org.layph.snapshots;

import org.jspecify.annotations.NullMarked;

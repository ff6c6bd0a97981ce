/** {@code layph snapshots}. */
@NullMarked
package org.layph.cli.internal.snapshots;

import org.jspecify.annotations.NullMarked;

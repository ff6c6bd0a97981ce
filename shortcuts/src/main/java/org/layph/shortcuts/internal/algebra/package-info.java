/** The two operations in which a program's shortcuts are computed. */
@NullMarked
package org.layph.shortcuts.internal.algebra;

import org.jspecify.annotations.NullMarked;

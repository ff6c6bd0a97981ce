/** The algebra of a program, and the factored shortcuts that are built and kept current in it. */
@NullMarked
package org.layph.shortcuts.internal;

import org.jspecify.annotations.NullMarked;

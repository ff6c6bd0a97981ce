/** Best paths between any two vertices: a search up the levels from both ends, and then across the core. */
@NullMarked
package org.layph.shortcuts.internal.routes;

import org.jspecify.annotations.NullMarked;

/** The memoization-free and memoization-path policies. Their kernels run on a whole graph or on an upper layer. */
@NullMarked
package org.layph.core.internal.flat;

import org.jspecify.annotations.NullMarked;

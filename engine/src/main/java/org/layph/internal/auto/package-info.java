/** The choice of mode: what a batch cost, what it would have cost in the other modes, and when to move. */
@NullMarked
package org.layph.internal.auto;

import org.jspecify.annotations.NullMarked;

/** The phases of a batch on a layered graph: upload, iteration on the upper layer, and assignment. */
@NullMarked
package org.layph.internal.layered;

import org.jspecify.annotations.NullMarked;

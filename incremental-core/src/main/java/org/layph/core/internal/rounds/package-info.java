/**
 * The memoization-vertex and memoization-edge policies, which remember each round of a run and replay only what a batch
 * changes.
 */
@NullMarked
package org.layph.core.internal.rounds;

import org.jspecify.annotations.NullMarked;

/**
 * The half of a layered query that runs on the upper layer: the hosts' values, iteration and the error budget. This
 * half reaches the subgraphs only through {@link org.layph.shortcuts.internal.upper.Subgraphs}, so it runs unchanged on
 * one machine and on Spark's driver.
 */
@NullMarked
package org.layph.shortcuts.internal.upper;

import org.jspecify.annotations.NullMarked;

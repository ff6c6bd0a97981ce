/** Runs batches: which engine each query is on, the order of the work, and reading results. */
@NullMarked
package org.layph.internal;

import org.jspecify.annotations.NullMarked;

/** Finds dense subgraphs, decides what to fold, and keeps the two layers in step with the graph. */
@NullMarked
package org.layph.layering.internal;

import org.jspecify.annotations.NullMarked;

/**
 * The half of a layered query that runs in the subgraphs: uploading and assignment. One machine has one
 * {@link org.layph.shortcuts.internal.lower.LowerLayer} for each family of queries, and on Spark each part has its own.
 */
@NullMarked
package org.layph.shortcuts.internal.lower;

import org.jspecify.annotations.NullMarked;

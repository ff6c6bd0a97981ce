/** The page that draws a layering. */
@NullMarked
package org.layph.experiments.internal.picture;

import org.jspecify.annotations.NullMarked;

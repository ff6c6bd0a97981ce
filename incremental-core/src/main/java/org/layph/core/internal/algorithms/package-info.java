/** The types that the built-in programs share with the modules that save programs or create them from options. */
@NullMarked
package org.layph.core.internal.algorithms;

import org.jspecify.annotations.NullMarked;

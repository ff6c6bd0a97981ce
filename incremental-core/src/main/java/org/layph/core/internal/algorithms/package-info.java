/** What the built-in programs share with the modules that save them and make them from options. */
@NullMarked
package org.layph.core.internal.algorithms;

import org.jspecify.annotations.NullMarked;

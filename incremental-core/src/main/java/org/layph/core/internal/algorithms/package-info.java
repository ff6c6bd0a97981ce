/** The built-in programs, each written against the public API alone. */
@NullMarked
package org.layph.core.internal.algorithms;

import org.jspecify.annotations.NullMarked;

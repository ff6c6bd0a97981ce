/** Compiles a user's source file in memory and makes a program of it. */
@NullMarked
package org.layph.analysis.internal.source;

import org.jspecify.annotations.NullMarked;

/** Vertex programs: the interfaces to write one against, and the built-in algorithms. */
@NullMarked
package org.layph.program;

import org.jspecify.annotations.NullMarked;

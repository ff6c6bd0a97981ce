/** Tells what can be proved of a program, and so how an engine will keep its result current. */
@NullMarked
package org.layph.analysis;

import org.jspecify.annotations.NullMarked;

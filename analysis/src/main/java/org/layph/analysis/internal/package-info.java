/** Turns proofs and declarations into the traits that an engine runs on. */
@NullMarked
package org.layph.analysis.internal;

import org.jspecify.annotations.NullMarked;

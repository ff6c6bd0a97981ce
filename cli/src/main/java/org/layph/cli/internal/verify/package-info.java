/** {@code --verify}: plain computations from scratch that share no code with the engine. */
@NullMarked
package org.layph.cli.internal.verify;

import org.jspecify.annotations.NullMarked;

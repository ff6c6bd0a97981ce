/** Executes a program's methods on symbols, to get the formulas that they compute. The only package that uses ASM. */
@NullMarked
package org.layph.analysis.internal.bytecode;

import org.jspecify.annotations.NullMarked;

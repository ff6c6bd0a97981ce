/** Formulas over doubles, which stand between bytecode and the solver and depend on neither. */
@NullMarked
package org.layph.analysis.internal.term;

import org.jspecify.annotations.NullMarked;

/** The conditions of each memoization policy and of shortcuts, as claims about a program's formulas. */
@NullMarked
package org.layph.analysis.internal.proof;

import org.jspecify.annotations.NullMarked;

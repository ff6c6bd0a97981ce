/** Proves a claim or finds a counter-example. The only package that uses Z3. */
@NullMarked
package org.layph.analysis.internal.solver;

import org.jspecify.annotations.NullMarked;

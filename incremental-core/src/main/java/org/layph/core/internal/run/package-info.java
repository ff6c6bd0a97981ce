/** What every engine needs while it runs: threads, cancellation, and a copy of each kernel for each program class. */
@NullMarked
package org.layph.core.internal.run;

import org.jspecify.annotations.NullMarked;

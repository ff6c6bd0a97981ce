/** What every engine needs while it runs: threads, cancellation, and its own copy of a kernel. */
@NullMarked
package org.layph.core.internal.run;

import org.jspecify.annotations.NullMarked;

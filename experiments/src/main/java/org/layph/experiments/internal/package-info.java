/** What this module adds to the command line. */
@NullMarked
package org.layph.experiments.internal;

import org.jspecify.annotations.NullMarked;

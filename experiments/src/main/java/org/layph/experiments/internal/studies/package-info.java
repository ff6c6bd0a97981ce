/** The experiments: what each runs, and what its results say. */
@NullMarked
package org.layph.experiments.internal.studies;

import org.jspecify.annotations.NullMarked;

/** What benchmarks and experiments both need: streams, sources, timed engines and the check from scratch. */
@NullMarked
package org.layph.experiments.internal.work;

import org.jspecify.annotations.NullMarked;

/**
 * The benchmarks. {@code BenchmarkRows} lists each with its targets and its {@code Measurement}. A measurement runs its
 * sides (the alternatives that it compares) in turns, so that changes in the machine's speed affect all alike. The rows
 * of {@code FreshRows} start a JVM for every side of every turn, and the other rows run warm under JMH.
 */
@NullMarked
package org.layph.experiments.internal.benchmarks;

import org.jspecify.annotations.NullMarked;

/**
 * The benchmarks. {@code BenchmarkRows} lists them, each with its targets and the {@code Measurement} that runs its sides in turns, so
 * that a drift in the machine's speed hits all sides alike. Those of {@code FreshRows} start a JVM for every side of every
 * turn, and the others run warm under JMH.
 */
@NullMarked
package org.layph.experiments.internal.benchmarks;

import org.jspecify.annotations.NullMarked;

/**
 * The JMH benchmarks. {@code Rows} lists them, each with its targets and the {@code Match} that plays its sides in
 * turns, so that a drift in the machine's speed hits all sides alike.
 */
@NullMarked
package org.layph.experiments.internal.benchmarks;

import org.jspecify.annotations.NullMarked;

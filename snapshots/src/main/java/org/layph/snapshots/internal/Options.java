package org.layph.snapshots.internal;

import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.graph.Monitor;
import org.layph.snapshots.SnapshotQuery;
import org.layph.snapshots.Strategy;

/**
 * How to answer a query; {@link SnapshotQuery} says what each option means.
 *
 * @param strategy null for the program's default
 */
public record Options(@Nullable Strategy strategy, int threads, double tolerance, Mode mode, Monitor monitor) {}

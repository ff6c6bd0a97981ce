package org.layph.snapshots.internal;

import org.jspecify.annotations.Nullable;
import org.layph.graph.Monitor;
import org.layph.internal.Settings;
import org.layph.snapshots.SnapshotQuery;
import org.layph.snapshots.Strategy;

/**
 * How to answer a query; {@link SnapshotQuery} says what each option means.
 *
 * @param strategy null for the program's default
 * @param engine for STREAMING, and for the threads of any strategy
 */
public record Options(@Nullable Strategy strategy, Settings engine, Monitor monitor) {}

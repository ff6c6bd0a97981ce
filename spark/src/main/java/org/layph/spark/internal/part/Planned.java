package org.layph.spark.internal.part;

import java.io.Serializable;
import org.layph.spark.internal.transport.ShippedProgram;

/**
 * An open query, as executors hear of it with every request.
 *
 * @param id never used for another query
 * @param family the same for queries that share their shortcuts
 */
public record Planned(int id, int family, ShippedProgram program) implements Serializable {}

package org.layph.spark.internal.part;

import java.io.Serializable;
import org.layph.spark.internal.transport.ShippedProgram;

/**
 * An open query, as executors hear of it with every request.
 *
 * @param id never used for another query
 * @param family the same for queries that share their shortcuts
 * @param tolerance bounds the rounding error that updates may leave in the shortcuts of a sum
 */
public record OpenQuery(int id, int family, ShippedProgram program, double tolerance) implements Serializable {}

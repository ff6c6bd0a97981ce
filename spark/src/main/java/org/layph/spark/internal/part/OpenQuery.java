package org.layph.spark.internal.part;

import java.io.Serializable;
import org.layph.spark.internal.transport.ShippedProgram;

/**
 * An open query, as it is sent to the executors with every request.
 *
 * @param id a number that is never used for another query
 * @param family a number that is the same for queries that share their shortcuts
 * @param tolerance bounds the rounding error that updates may leave in the shortcuts of a sum
 */
public record OpenQuery(int id, int family, ShippedProgram program, double tolerance) implements Serializable {}

package org.layph.spark.internal.part;

import java.io.Serializable;

/**
 * What the internal values of one query add up to in one part.
 *
 * @param norm the sum of their absolute values
 * @param reference the value that the program's values are relative to, if its vertex is internal here; otherwise 0
 */
public record Totals(double sum, double norm, double reference, long activations) implements Serializable {}

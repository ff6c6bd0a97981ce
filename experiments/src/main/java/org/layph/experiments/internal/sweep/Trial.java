package org.layph.experiments.internal.sweep;

import java.util.List;
import java.util.function.Supplier;

/**
 * Runs that are compared with one another, and so are measured together and kept whole or not at all.
 *
 * @param name distinct within the experiment, and the same each time that it is planned
 * @param run gives a line for each side
 */
public record Trial(String name, Supplier<List<Line>> run) {}

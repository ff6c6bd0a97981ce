package org.layph.experiments.internal.sweep;

import java.util.List;
import java.util.function.Supplier;

/**
 * Runs that are compared with one another. They are measured together, and saved either all or not at all.
 *
 * @param name a name that is unique within the experiment, and the same each time that the trial is planned
 * @param run gives a line for each side
 */
public record Trial(String name, Supplier<List<Line>> run) {}

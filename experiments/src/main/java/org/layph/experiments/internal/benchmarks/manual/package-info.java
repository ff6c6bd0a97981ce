/** The command that measures the figures of the manual. {@code ReportSection} lists the tables, and each table names the benchmark rows that it is made from. */
@NullMarked
package org.layph.experiments.internal.benchmarks.manual;

import org.jspecify.annotations.NullMarked;

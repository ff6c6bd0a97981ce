/** Runs experiments trial by trial, keeps what is finished, and writes the CSV files and the report. */
@NullMarked
package org.layph.experiments.internal.sweep;

import org.jspecify.annotations.NullMarked;

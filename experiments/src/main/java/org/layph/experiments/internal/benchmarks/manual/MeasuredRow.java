package org.layph.experiments.internal.benchmarks.manual;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.layph.experiments.internal.benchmarks.Row;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.studies.Experiments;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.FinishedTrials;
import org.layph.experiments.internal.sweep.Table;

/**
 * A row with its results.
 *
 * @param turns the readings of each turn
 * @param folder where a row that runs {@code layph experiment} has left its results
 */
record MeasuredRow(Row row, List<double[]> turns, Path folder) {
    double reading(int index) {
        return row.typical(turns)[index];
    }

    double reading(String label) {
        int index = row.readings().indexOf(label);
        if (index < 0) {
            throw new IllegalArgumentException(row.name() + " has no reading '" + label + "'");
        }
        return reading(index);
    }

    double figure(int index) {
        return row.figures().get(index).formula().applyAsDouble(row.typical(turns));
    }

    /** Returns the cell that says under which condition the row ran. */
    String condition(String heading) {
        return switch (heading) {
            case "Row" -> "`" + row.name() + "`";
            case "Work" -> row.work();
            case "JVM" -> row.fresh() ? "fresh" : "warm";
            default ->
                requireNonNull(row.conditions().get(heading), () -> row.name() + " does not tell its " + heading);
        };
    }

    Table results(String experiment) {
        return FinishedTrials.resultsIn(folder, named(experiment));
    }

    /** Returns the plots that the experiment's own report shows. */
    List<Plot> plots(String experiment) {
        return named(experiment).plots(results(experiment));
    }

    private static Experiment named(String name) {
        return Experiments.all().stream()
                .filter(experiment -> experiment.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}

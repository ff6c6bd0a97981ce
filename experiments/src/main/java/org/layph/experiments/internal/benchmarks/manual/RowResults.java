package org.layph.experiments.internal.benchmarks.manual;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.layph.experiments.internal.benchmarks.BenchmarkRows;
import org.layph.experiments.internal.benchmarks.ExperimentRows;
import org.layph.experiments.internal.benchmarks.FigureTable;
import org.layph.experiments.internal.benchmarks.Row;
import org.layph.experiments.internal.benchmarks.RowRunner;
import org.layph.experiments.internal.benchmarks.UnfitMachineException;
import org.layph.experiments.internal.sweep.FinishedTrials;
import org.openjdk.jmh.runner.RunnerException;

/** The outcome of each row. Finished rows are kept in the folder, and the others are tried again by the next run. */
final class RowResults {
    private final Path folder;
    private final FinishedTrials journal;
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<String, MeasuredRow> measured = new LinkedHashMap<>();
    private final Map<String, String> failed = new LinkedHashMap<>();
    private final Map<String, String> unfit = new LinkedHashMap<>();

    RowResults(Path folder, FinishedTrials journal) {
        this.folder = folder;
        this.journal = journal;
        for (Row row : known(folder)) {
            rows.put(row.name(), row);
            journal.find(row.name(), double[][].class).ifPresent(turns -> keep(row, List.of(turns)));
        }
    }

    static List<Row> known(Path folder) {
        return Stream.concat(BenchmarkRows.all().stream(), ExperimentRows.all(folder).stream())
                .toList();
    }

    private void keep(Row row, List<double[]> turns) {
        measured.put(row.name(), new MeasuredRow(row, turns, folder.resolve(row.name())));
    }

    boolean isPending(String name) {
        return !measured.containsKey(name) && !failed.containsKey(name) && !unfit.containsKey(name);
    }

    /** Runs a row, and returns its outcome in words. */
    String measure(String name, RowRunner runner) {
        Row row = requireNonNull(rows.get(name), name);
        List<double[]> turns;
        try {
            turns = runner.run(row);
        } catch (UnfitMachineException lack) {
            unfit.put(name, "not run on this machine: " + lack.getMessage());
            return problemOf(name).orElseThrow();
        } catch (RunnerException | RuntimeException | OutOfMemoryError failure) {
            failed.put(name, "FAILED: " + RowRunner.causeOf(failure));
            return problemOf(name).orElseThrow();
        }
        journal.add(name, turns);
        keep(row, turns);
        return new FigureTable().add(row, turns);
    }

    Map<String, MeasuredRow> measured() {
        return measured;
    }

    /** Why a row that was tried has no results. */
    Optional<String> problemOf(String name) {
        return Optional.ofNullable(failed.getOrDefault(name, unfit.get(name)));
    }

    /** Whether nothing more can be had of this row on this machine. */
    boolean isSettled(String name) {
        return measured.containsKey(name) || unfit.containsKey(name);
    }

    boolean anyFailed() {
        return !failed.isEmpty();
    }
}

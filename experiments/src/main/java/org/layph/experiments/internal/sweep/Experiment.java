package org.layph.experiments.internal.sweep;

import java.util.List;
import org.layph.experiments.internal.report.Plot;

/** One question about a graph. The methods that take results get those of every trial. */
public interface Experiment {
    /** On the command line, and of the CSV file. */
    String name();

    /** What is run and what is shown, in a few sentences. */
    String method();

    /** Planning does no work. */
    List<Trial> trials(TrialInputs inputs);

    /** What the results say, a sentence each. */
    List<String> findings(Table results);

    List<Plot> plots(Table results);

    /** Those that the report's table shows, before the times. */
    List<Column> columns();
}
